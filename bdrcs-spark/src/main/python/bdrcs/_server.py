"""One JVM that stays up, and runs the commands of the launcher."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from . import _wire

# A sweep that is told to stop first writes its report.
SECONDS_TO_STOP = 150


class Error(RuntimeError):
    """Work that bdrcs could not do."""


class InputError(Error, ValueError):
    """An array, an option or a config that bdrcs refuses."""


@dataclass(frozen=True)
class Reply:
    """What a command did. A sweep also gives the content of its results.csv."""

    exit: int
    out: str
    notes: list[str]
    results: bytes | None

    def checked(self) -> Reply:
        if self.exit != 0:
            messages = [note[len("bdrcs: ") :] for note in self.notes if note.startswith("bdrcs: ")]
            bug = not messages or not self.notes[-1].startswith("bdrcs: ")
            reason = "\n".join(self.notes) if bug else messages[-1]
            raise (InputError if self.exit == 2 else Error)(reason)
        return self


def launcher() -> str:
    """That of BDRCS_HOME, else of the folder that this was installed from, else on the PATH."""
    name = "bdrcs.cmd" if os.name == "nt" else "bdrcs"
    home = os.environ.get("BDRCS_HOME")
    if home:
        if not Path(home, name).is_file():
            raise Error(f"BDRCS_HOME is {home}, which has no launcher named {name}")
        return str(Path(home, name).absolute())
    for origin in (Path(__file__).resolve(), _installed_from()):
        for folder in origin.parents:
            if (folder / name).is_file() and (folder / "docs" / "sweeps.md").is_file():
                return str(folder / name)
    found = shutil.which(name)
    if found is None:
        raise Error("bdrcs was not found; set BDRCS_HOME to its clone or its unpacked archive")
    return found


def _installed_from() -> Path:
    """pip records this, as PEP 610 says."""
    try:
        record = metadata.distribution("bdrcs").read_text("direct_url.json") or "{}"
    except metadata.PackageNotFoundError:
        record = "{}"
    return Path(url2pathname(urlparse(json.loads(record).get("url", "")).path))


class Server:
    """Starts the JVM when it is first needed. Calls from several threads take turns."""

    def __init__(self) -> None:
        self._forget()
        atexit.register(self.close)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._folder = ""

    def run(
        self,
        arguments: Sequence[str],
        text: str = "",
        show: Callable[[str], object] | None = None,
    ) -> Reply:
        """Runs a command with this text as its input, and shows its notes as they come."""
        with self._lock:
            try:
                return self._exchange(self._running(), arguments, text, show)
            except (EOFError, BrokenPipeError):
                self.close()
                raise Error("the JVM of bdrcs ended; its standard error may say why") from None
            except BaseException:
                # After Ctrl-C, the answer that is still to come would be taken for the next one.
                self.close()
                raise

    @staticmethod
    def _exchange(
        process: subprocess.Popen[bytes],
        arguments: Sequence[str],
        text: str,
        show: Callable[[str], object] | None,
    ) -> Reply:
        assert process.stdin and process.stdout
        _wire.write(process.stdin, {"arguments": list(arguments)}, [text.encode()])
        notes: list[str] = []
        while True:
            header, blobs = _wire.read(process.stdout)
            if "exit" in header:
                return Reply(
                    header["exit"], header["out"], notes, bytes(blobs[0]) if blobs else None
                )
            notes.append(header["note"])
            if show:
                show(header["note"])

    def _running(self) -> subprocess.Popen[bytes]:
        # Java cannot follow a change of the working directory.
        if self._process and (self._process.poll() is not None or self._folder != os.getcwd()):
            self.close()
        if self._process is None:
            self._folder = os.getcwd()
            self._process = subprocess.Popen(
                [launcher(), "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"BDRCS_PYTHON": sys.executable, **os.environ},
            )
            assert self._process.stdout
            if _wire.GREETING.lstrip() not in iter(self._process.stdout.readline, b""):
                raise EOFError
        return self._process

    def close(self) -> None:
        with self._lock:
            process, self._process = self._process, None
            if process:
                process.terminate()
                try:
                    process.communicate(timeout=SECONDS_TO_STOP)
                except (subprocess.TimeoutExpired, OSError):
                    with contextlib.suppress(OSError):
                        process.kill()
