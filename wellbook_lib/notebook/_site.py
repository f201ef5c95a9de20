"""What a page's kernel and the site's build agree on."""

import os
from pathlib import Path

STATIC_FOLDER = Path(__file__).with_name("static")
BUILD_VARIABLE = "WELLBOOK_STATIC"
CAPTION_CLASS = "wb-caption"
STEP_CLASS = "wb-step"
# Directives that a kernel writes, with JSON as their content.
EQUATION, KEY_EQUATIONS = "wb-equation", "wb-key-equations"


def building() -> bool:
    """True in a kernel started by the site's build, whose outputs must work without it."""
    return os.environ.get(BUILD_VARIABLE) == "1"


def asset(name: str) -> str:
    return (STATIC_FOLDER / name).read_text(encoding="utf-8")
