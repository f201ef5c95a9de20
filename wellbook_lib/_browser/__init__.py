"""Python in the reader's browser.

`runtime` and `publishing` serve the site's build. `session` and `outputs` run in Pyodide, in a web worker.
"""
