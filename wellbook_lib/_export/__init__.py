"""A page of the book as a notebook for a reader: plain Markdown, with its outputs in place."""

from wellbook_lib._export._book import Book
from wellbook_lib._export._notebook import convert
from wellbook_lib._export._outputs import Run

__all__ = ["Book", "Run", "convert"]
