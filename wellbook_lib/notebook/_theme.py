"""What the site adds to its Sphinx theme."""

from sphinx.application import Sphinx


def connect(app: Sphinx) -> None:
    app.add_css_file("book.css")
