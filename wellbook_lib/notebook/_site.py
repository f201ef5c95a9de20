"""What a page's kernel and the site's build agree on."""

import os
from pathlib import Path

STATIC_FOLDER = Path(__file__).with_name("static")
BUILD_VARIABLE = "WELLBOOK_STATIC"
# Its values besides "1": a run that needs one picture of each figure, and a run in the reader's browser.
PICTURES, IN_BROWSER = "pictures", "browser"
CAPTION_CLASS = "wb-caption"
STEP_CLASS = "wb-step"
# Directives that a kernel writes, with JSON as their content.
EQUATION, KEY_EQUATIONS = "wb-equation", "wb-key-equations"


def building() -> bool:
    """True where outputs are made for a reader who has no kernel."""
    return os.environ.get(BUILD_VARIABLE) in ("1", PICTURES, IN_BROWSER)


def pictures_only() -> bool:
    return os.environ.get(BUILD_VARIABLE) == PICTURES


def in_browser() -> bool:
    return os.environ.get(BUILD_VARIABLE) == IN_BROWSER


def asset(name: str) -> str:
    return (STATIC_FOLDER / name).read_text(encoding="utf-8")
