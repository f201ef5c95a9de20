"""The time to build a new copy of the site, and to build it again after a change to each page."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

_EDITS = {"words": b"\nOne more sentence.\n", "code": b"\n```{code-cell} ipython3\n1 + 1\n```\n"}


def _seconds(*arguments: str) -> float:
    start = time.perf_counter()
    run = subprocess.run([sys.executable, "-m", "wellbook_lib", *arguments], capture_output=True, text=True)
    if run.returncode:
        raise RuntimeError(run.stdout + run.stderr)
    return time.perf_counter() - start


def report() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "copy")
        _seconds("new", str(copy), "--no-notebooks")
        print(f"\ncold build {_seconds('build', str(copy), '--strict'):.0f} s; aim 300", flush=True)
        print(f"rebuild with no change {_seconds('build', str(copy), '--strict'):.1f} s")
        times: dict[str, list[float]] = {edit: [] for edit in _EDITS}
        for page in sorted((copy / "book").rglob("*.md")):
            for edit, addition in _EDITS.items():
                if edit == "words" or b"{code-cell}" in page.read_bytes():
                    page.write_bytes(page.read_bytes() + addition)
                    times[edit].append(_seconds("build", str(copy), "--strict"))
                    name = page.relative_to(copy / "book").with_suffix("").as_posix()
                    print(f"{name:32}{edit:6}{times[edit][-1]:6.1f}", flush=True)
        for edit, seconds in times.items():
            median = statistics.median(seconds)
            print(f"after an edit to {edit}: median {median:.1f} s, slowest {max(seconds):.1f} s; aim 20")
