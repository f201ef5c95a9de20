"""One run of Jupyter Book, in a process of its own so that its output can be read as it comes."""

import os
import secrets
import sys
import tempfile
from pathlib import Path
from typing import Any

from wellbook_lib.cli import _kernel_server


def _give_kernels_socket_files(folder: str) -> None:
    """Kernels that start together can pick the same free port, and then one dies."""
    from nbclient import NotebookClient

    create = NotebookClient.create_kernel_manager

    def with_socket_files(client: Any) -> Any:
        client.shutdown_kernel = "immediate"  # a polite end takes a second
        manager = create(client)
        manager.transport, manager.ip = "ipc", f"{folder}/{secrets.token_hex(4)}"
        return manager

    NotebookClient.create_kernel_manager = with_socket_files  # type: ignore[method-assign, assignment]


def _build(folder: Path, builder: str, strict: bool, jobs: int) -> int:
    from jupyter_book.sphinx import build_sphinx

    status = build_sphinx(
        folder,
        folder / "_build" / builder,
        path_config=folder / "_config.yml",
        noconfig=True,
        confoverrides={"external_toc_path": (folder / "_toc.yml").as_posix(), "latex_individualpages": False},
        builder=builder,
        quiet=True,
        warningiserror=strict,
        keep_going=strict,
        jobs=jobs,
    )
    return 1 if status else 0


def _main(folder: Path, builder: str, strict: bool) -> int:
    # jsonschema spends two seconds compiling this optional checker of web addresses, which no build uses.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    # Sphinx forks, which only Linux does safely. A socket's path may have about 100 bytes.
    if sys.platform != "linux" or len(os.fsencode(tempfile.gettempdir())) > 80:
        return _build(folder, builder, strict, jobs=1)
    with tempfile.TemporaryDirectory() as sockets, _kernel_server.forked_kernels(f"{sockets}/server"):
        _give_kernels_socket_files(sockets)
        # Four jobs on two cores too, since more shares even out the work.
        return _build(folder, builder, strict, jobs=4 if len(os.sched_getaffinity(0)) > 1 else 1)


if __name__ == "__main__":
    raise SystemExit(_main(Path(sys.argv[1]), sys.argv[2], sys.argv[3] == "1"))
