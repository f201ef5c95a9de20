"""Write the number of each equation, figure and exercise into its label, and into every link to it.

The numbers stand in the pages themselves so that JupyterLab, which sees one page, shows the site's.

    python scripts/number_pages.py [--check] [PAGE.md ...]
"""

import argparse
import collections
import os
import re
from pathlib import Path
from typing import NamedTuple

import yaml

ROOT = Path(__file__).resolve().parents[1]
LABEL = re.compile(r'(?<=label=")((eq|fig)-[a-z0-9-]+)(?: [\w.?]+)?(?=")')
EXERCISE = re.compile(r"(\{exercise\}.*\n:label: (\S+)\n)(?::number: .*\n)?")
TARGET = re.compile(r"(?m)^\(([\w-]+)\)=$")
LINK = re.compile(r"\[([^\[\]]*)\]\(([^()#\s:]*)#([\w-]+)\)")
# JupyterLab would give an equation between dollars a number of its own.
DOLLARS = re.compile(r"(?ms)^( *)\$\$\n(.*?)^ *\$\$$")
MENTIONS = {"eq": "({})", "fig": "Figure {}", "exercise": "Exercise {}"}
A_MENTION = re.compile(r"|\([\w.?]+\)|(Figure|Exercise)\s[\w.?]+")


class Target(NamedTuple):
    page: Path
    kind: str = ""
    number: str = ""


def chapters(root: Path) -> dict[Path, str]:
    """Each page with its chapter's number. The pages before chapter 1 share 0, and the appendices A."""
    contents = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    found, count = {root / f"{contents['root']}.md": "0"}, 0
    for part in contents["parts"]:
        for chapter in part["chapters"]:
            count += bool(part.get("numbered"))
            found[root / f"{chapter['file']}.md"] = str(count) if part.get("numbered") or not count else "A"
    return {page: number for page, number in found.items() if page.exists()}


def targets(pages: dict[Path, str], faults: list[tuple[Path, str]]) -> dict[str, Target]:
    found: dict[str, Target] = {}
    counts: collections.Counter[tuple[str, str]] = collections.Counter()
    for page, chapter in pages.items():
        text = page.read_text(encoding="utf-8")
        labels = [*LABEL.findall(text), *((name, "exercise") for _, name in EXERCISE.findall(text))]
        for name, kind in [*labels, *((name, "") for name in TARGET.findall(text))]:
            if name in found:
                faults.append((page, f"the label {name} is also in {found[name].page.name}"))
            counts[chapter, kind] += 1
            found.setdefault(name, Target(page, kind, f"{chapter}.{counts[chapter, kind]}"))
    return found


def numbered(page: Path, known: dict[str, Target], faults: list[tuple[Path, str]]) -> str:
    def link(match: re.Match[str]) -> str:
        words, _, name = match.groups()
        if name not in known:
            if not words or name.startswith(("eq-", "fig-", "term-", "ref-")):
                faults.append((page, f"no page has the label {name}"))
            return match[0]
        target = known[name]
        if target.kind and A_MENTION.fullmatch(words):
            words = MENTIONS[target.kind].format(target.number)
        path = "" if target.page == page else Path(os.path.relpath(target.page, page.parent)).as_posix()
        return f"[{words}]({path}#{name})"

    text = page.read_text(encoding="utf-8")
    text = LABEL.sub(lambda match: f"{match[1]} {known[match[1]].number}", text)
    text = EXERCISE.sub(lambda match: f"{match[1]}:number: {known[match[2]].number}\n", text)
    text = DOLLARS.sub(r"\1\\begin{equation*}\n\2\1\\end{equation*}", text)
    return LINK.sub(link, text)


def number(root: Path, only: list[Path], check: bool) -> list[str]:
    """Bring the pages' numbers up to date, or with `check` only compare them. Returns the faults."""
    faults: list[tuple[Path, str]] = []
    pages = chapters(root)
    known = targets(pages, faults)
    chosen = [page.resolve() for page in only] or list(pages)
    for page in chosen:
        if page not in pages:
            faults.append((page, "it is not in _toc.yml"))
        elif (text := numbered(page, known, faults)) != page.read_text(encoding="utf-8"):
            if check:
                faults.append((page, "its numbers are out of date; run `make numbers`"))
            else:
                page.write_text(text, encoding="utf-8", newline="\n")
    return [
        f"{os.path.relpath(page, root)}: {fault}" for page, fault in dict.fromkeys(faults) if page in chosen
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pages", nargs="*", type=Path, help="the pages to write; all, if none is named")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a page would change")
    arguments = parser.parse_args()
    raise SystemExit("\n".join(number(ROOT, arguments.pages, arguments.check)) or None)
