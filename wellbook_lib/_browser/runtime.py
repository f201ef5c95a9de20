"""The release of Pyodide that the site uses, and the files of it that the book needs."""

import hashlib
import json
from pathlib import Path
from typing import Any

VERSION = "0.27.7"
HOME = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
FOLDER_VARIABLE = "WELLBOOK_PYODIDE"
LOCK = "pyodide-lock.json"
INTERPRETER = (LOCK, "pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
COMPILED = ("numpy", "scipy", "matplotlib", "contourpy")


def packages(lock: dict[str, Any]) -> dict[str, str]:
    """The SHA-256 of each file of the compiled packages, and of those that they depend on."""
    files, waiting = {}, list(COMPILED)
    while waiting:
        package = lock["packages"][waiting.pop()]
        files[package["file_name"]] = package["sha256"]
        waiting += package["depends"]
    return files


def files(folder: Path) -> list[Path]:
    """What a site takes from an unpacked release. Raises ValueError if it is another release, or damaged."""
    advice = f"Give the folder unpacked from pyodide-{VERSION}.tar.bz2, Pyodide's full release."
    try:
        lock = json.loads((folder / LOCK).read_text(encoding="utf-8"))
        version, digests = lock["info"]["version"], packages(lock)
    except (OSError, ValueError, LookupError, TypeError):
        raise ValueError(f"{folder} has no readable {LOCK}. {advice}") from None
    if version != VERSION:
        raise ValueError(f"{folder} holds Pyodide {version}, and the book needs {VERSION}. {advice}")
    names = [*INTERPRETER, *digests]
    if missing := [name for name in names if not (folder / name).is_file()]:
        raise ValueError(f"{folder} lacks {', '.join(missing)}. {advice}")
    for name, digest in digests.items():
        if hashlib.sha256((folder / name).read_bytes()).hexdigest() != digest:
            raise ValueError(f"{folder / name} is damaged: its SHA-256 is not the one in {LOCK}.")
    return [folder / name for name in names]
