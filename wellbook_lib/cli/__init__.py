"""The `wellbook` command."""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from wellbook_lib.cli import _build, _copy

__all__ = ["main"]


def _version() -> str:
    try:
        return metadata.version("wellbook")
    except metadata.PackageNotFoundError:
        return "(not installed)"


def _column(text: str) -> tuple[str, str]:
    name, _, header = text.partition("=")
    if not (name and header):
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=HEADER, as in id=Username")
    return name, header


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="wellbook", description="An interactive textbook of well hydraulics."
    )
    parser.add_argument("--version", action="version", version=f"wellbook {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    new = command("new", "copy the book into a folder and make its notebooks, leaving any file that is there")
    lab = command("lab", "open a copy in JupyterLab; further options go to JupyterLab")
    build = command("build", "build a copy's website into DIR/_build/html")
    for one in (new, lab, build):
        one.add_argument("folder", metavar="DIR", type=Path)
    notebooks = new.add_mutually_exclusive_group()
    notebooks.add_argument(
        "--no-notebooks", dest="only", action="store_const", const=[], help="copy the pages, and run none"
    )
    notebooks.add_argument(
        "--only",
        metavar="PAGE",
        action="append",
        help="make the notebook of this page alone, such as gas-wells/chokes; may be repeated",
    )
    build.add_argument(
        "--pdf", action="store_true", help="make DIR/_build/wellbook.pdf instead; needs XeLaTeX"
    )
    build.add_argument("--strict", action="store_true", help="fail on any warning")
    build.add_argument(
        "--pyodide",
        metavar="FOLDER",
        type=Path,
        help="copy Python for the browser from this release of Pyodide, so that the site needs no internet",
    )

    assign = command("assign", "make each student on a roster a notebook with their own numbers")
    mark = command("mark", "mark a folder of submissions; this runs the students' code")
    for one in (assign, mark):
        one.add_argument("assignment", help="a name, such as gas-wells, or the path of your own MyST file")
        one.add_argument(
            "--course", metavar="DIR", type=Path, required=True, help="the instructor's private folder"
        )
    assign.add_argument(
        "--roster", metavar="FILE", type=Path, required=True, help="a table with columns id and name"
    )
    assign.add_argument("--encoding", help="the roster's code page, such as cp1256")
    assign.add_argument("--sheet", help="the roster's sheet, in a workbook with several")
    assign.add_argument(
        "--column",
        metavar="NAME=HEADER",
        type=_column,
        action="append",
        help="the roster's own header for id, name, first name or last name, as in id=Username",
    )
    mark.add_argument("submissions", metavar="SUBMISSIONS", type=Path)
    mark.add_argument("--timeout", metavar="S", type=int, default=60, help="seconds allowed for a cell (60)")
    return parser


def _say(line: str) -> None:
    print(line, flush=True)


def _show_warning(message: Warning | str, *where: object, **more: object) -> None:
    print(f"wellbook: warning: {message}", file=sys.stderr)


def _run(options: argparse.Namespace, extra: list[str]) -> int:
    if options.command == "new":
        return _copy.new(options.folder, _say, options.only)
    if options.command == "lab":
        from jupyterlab.labapp import LabApp

        # In this process, so that Ctrl-C and a request to stop reach the server itself.
        LabApp.launch_instance(_copy.lab_options(_copy.existing(options.folder), extra, _say))
    elif options.command == "build":
        folder = _copy.existing(options.folder)
        return _build.build(folder, pdf=options.pdf, strict=options.strict, pyodide=options.pyodide, say=_say)
    else:
        from wellbook_lib import course

        if options.command == "assign":
            roster = course.read_roster(
                options.roster,
                encoding=options.encoding,
                sheet=options.sheet,
                columns=dict(options.column or ()),
            )
            course.assign(options.assignment, roster, options.course, say=_say)
        else:
            course.mark(
                options.assignment, options.submissions, options.course, timeout=options.timeout, say=_say
            )
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows console may lack a student's alphabet
    parser = _parser()
    options, extra = parser.parse_known_args(arguments)
    if extra and options.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            return _run(options, extra)
    except (ValueError, OSError, ImportError) as error:
        print(f"wellbook: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
