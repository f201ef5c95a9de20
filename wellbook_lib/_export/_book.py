"""The pages of a book, their order, and where the links between their notebooks lead."""

import dataclasses
import functools
import posixpath
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from wellbook_lib._export._page import Page

LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(([\w./-]+\.[a-z]+)?(?:#([\w-]+))?\)")
_PAGE_IN_CODE = re.compile(r'(?<==")[\w./-]+\.md(?=")')  # as in reference(..., concordance="page.md")


def _files(entry: Any) -> Iterator[str]:
    if isinstance(entry, dict):
        yield from (entry[key].removesuffix(".md") for key in ("root", "file") if key in entry)
    if isinstance(entry, dict | list):
        for inner in entry.values() if isinstance(entry, dict) else entry:
            yield from _files(inner)


@dataclasses.dataclass
class Book:
    """A page is named as Sphinx names it, such as book/gas-wells/chokes."""

    folder: Path
    repository: tuple[str, str] | None = None  # address and branch
    # A download stands alone, so its links lead to the site, if that has an address.
    alone: bool = False
    site: str = ""
    wheel: str = ""  # the name of the library's wheel on the site
    _pages: dict[str, Page] = dataclasses.field(default_factory=dict)

    @functools.cached_property
    def _contents(self) -> dict[str, Any]:
        return dict(yaml.safe_load((self.folder / "_toc.yml").read_text(encoding="utf-8")))

    @functools.cached_property
    def names(self) -> list[str]:
        return [name for name in _files(self._contents) if (self.folder / f"{name}.md").is_file()]

    @functools.cached_property
    def chapters(self) -> list[str]:
        """The numbered pages."""
        return list(_files([part for part in self._contents.get("parts", []) if part.get("numbered")]))

    def page(self, name: str) -> Page:
        if name not in self._pages:
            self._pages[name] = Page(self.folder / f"{name}.md")
        return self._pages[name]

    def target(self, name: str, path: str) -> str:
        """The page, or other file, that a relative path in this page names."""
        return posixpath.normpath(posixpath.join(posixpath.dirname(name), path)).removesuffix(".md")

    def gathered(self, name: str) -> list[str]:
        """The chapters whose key equations a formula sheet repeats."""
        page = self.page(name)
        if not page.options.get("formula_sheet"):
            return []
        paths = re.findall(r"(?m)^- \[.*\]\((.+\.md)\)$", "\n".join(cell.text for cell in page.cells))
        return [target for path in paths if (target := self.target(name, path)) in self.names]

    def address(self, name: str, target: str, label: str = "") -> str:
        """Where a link from one page to another leads, or "" if it can lead nowhere."""
        if target == name and label:
            return f"#{label}" if label in self.page(name).places else ""
        if target not in self.names:
            return ""
        if self.alone:
            return self.site and f"{self.site.rstrip('/')}/{target}.html{label and '#'}{label}"
        path = posixpath.relpath(f"/{target}.ipynb", posixpath.dirname(f"/{name}"))
        if not label or label not in (page := self.page(target)).places:
            return path
        # JupyterLab does not find an anchor in another notebook's Markdown cell, but it finds the cell.
        return f"{path}#{label}" if page.is_list else f"{path}#cell-id={page.places[label]}"

    def relinked(self, name: str, text: str) -> str:
        """Prose or code, with its links led to notebooks. One that would be dead is left as its words."""

        def link(found: re.Match[str]) -> str:
            words, path, label = found[1], found[2] or "", found[3] or ""
            target = self.target(name, path) if path else name
            if path.endswith(".md") or (label and not path):
                address = self.address(name, target, label)
            elif not (self.alone and (self.folder / target).is_file()):
                return found[0]
            elif self.repository:
                address = f"{self.repository[0]}/blob/{self.repository[1]}/{target}"
            else:
                return f"{words} (`{posixpath.basename(path)}`, from this page on the book's website)"
            return f"[{words}]({address})" if address else words

        def page(found: re.Match[str]) -> str:
            target = self.target(name, found[0])
            return self.address(name, target) if target in self.names else found[0]

        return _PAGE_IN_CODE.sub(page, LINK.sub(link, text))
