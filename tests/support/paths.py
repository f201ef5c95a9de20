import os
from pathlib import Path

ROOT = Path(__file__).parents[2]
BOOK = ROOT / "book"
SITE = ROOT / "_build" / "html"
PYODIDE = Path(os.environ.get("WELLBOOK_TEST_PYODIDE", ROOT / ".venv" / "pyodide"))
MEASUREMENTS = Path(os.environ.get("WELLBOOK_DATA", ROOT.parent / "shared" / "data"))

PAGES = sorted(
    p.relative_to(BOOK).with_suffix("").as_posix()
    for p in BOOK.rglob("*.md")
    if "/." not in p.relative_to(ROOT).as_posix()
)
NOTEBOOKS = [page for page in PAGES if "{code-cell}" in (BOOK / f"{page}.md").read_text(encoding="utf-8")]
EXPERIMENTS = [page for page in NOTEBOOKS if page.startswith("lab/experiment")]
CHAPTERS = [
    page
    for page in NOTEBOOKS
    if "/" in page and not page.startswith(("lab/experiment", "lab/readings", "appendix"))
]
