"""Blind image deblurring and its benchmark harness, on NumPy arrays and DataFrames.

Each function runs the command of its name, in one JVM that stays up between calls.
"""

from __future__ import annotations

import io
import json
import math
import os
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._server import Error, InputError, Server

if TYPE_CHECKING:
    import pandas

__all__ = ["Deblurred", "Error", "InputError", "close", "deblur", "score", "sweep"]

# Their values may look like numbers, as the name of the frame 001 does.
_TEXT_COLUMNS = ("image", "method", "scene", "grid", "key", "case", "kind", "kernel_name")

_SERVER = Server()


@dataclass(frozen=True)
class Deblurred:
    """What deblur made of an image.

    image has the input's shape and type. verdict is "restored", "mild", "already_sharp" or
    "untrusted". confidence is the chance that the kernel gains a decibel, if it was judged.
    """

    image: NDArray[Any]
    kernel: NDArray[np.float64]
    verdict: str
    confidence: float | None


def deblur(
    image: ArrayLike,
    *,
    method: str | None = None,
    psf: ArrayLike | str | None = None,
    kernel_size: int | tuple[int, int] | None = None,
    boundary: str | None = None,
    mask: ArrayLike | None = None,
    axes: str | None = None,
    white: float | None = None,
    threads: int | None = None,
    **parameters: float | str | bool,
) -> Deblurred:
    """Sharpens an array of shape (rows, cols), (rows, cols, 3) or (rows, cols, 4).

    psf is a known kernel, as an array or as text such as "disk:3". mask is a (rows, cols) array
    that is false or 0 where a pixel is unobserved. axes, such as "CYX", allows any other shape
    that holds one image. Any further keyword is a parameter of the method. The other options are
    those of the command.
    """
    with tempfile.TemporaryDirectory(prefix="bdrcs-") as scratch:
        source = _save(image, scratch, "image", axes)
        result, kernel = Path(scratch, "result.npy"), Path(scratch, "kernel.npy")
        if psf is not None and not isinstance(psf, (str, os.PathLike)):
            psf = _save(psf, scratch, "psf")
        options = _options(
            method=method,
            psf=psf,
            kernel_size=None if kernel_size is None else "x".join(map(str, np.ravel(kernel_size))),
            boundary=boundary,
            mask=None if mask is None else _save(np.asarray(mask) != 0, scratch, "mask"),
            axes=axes,
            white=white,
            threads=threads,
            output=result,
            kernel_out=kernel,
        )
        settings = [f"--set={name}={value}" for name, value in parameters.items()]
        facts = _run(["deblur", source, *options, *settings], scratch)
        restored = np.load(result).astype(np.asarray(image).dtype, copy=False)
        return Deblurred(restored, np.load(kernel), facts["verdict"], facts["confidence"])


def score(
    sharp: ArrayLike,
    estimate: ArrayLike,
    *,
    blurred: ArrayLike | None = None,
    channels: str | None = None,
    scoring: str | None = None,
    axes: str | None = None,
    white: float | None = None,
    black: float | None = None,
) -> dict[str, float]:
    """The scores of an estimate, by their names in results.csv. With blurred, also the ISNR.

    channels is "mean", "luma" or "rgb". scoring is "realblur", "gopro", "basicsr-y" or
    "rotation". axes, such as "CYX", holds for all the arrays.
    """
    with tempfile.TemporaryDirectory(prefix="bdrcs-") as scratch:
        images = [_save(sharp, scratch, "sharp", axes), _save(estimate, scratch, "estimate", axes)]
        options = _options(
            blurred=None if blurred is None else _save(blurred, scratch, "blurred", axes),
            channels=channels,
            scoring=scoring,
            axes=axes,
            white=white,
            black=black,
        )
        scores = _run(["score", *images, *options], scratch)
    # JSON has no infinity. A gain is infinite downwards if it is not the estimate that is exact.
    return {
        name: value
        if value is not None
        else math.inf
        if not name.startswith("isnr") or scores[name.replace("isnr", "psnr")] is None
        else -math.inf
        for name, value in scores.items()
    }


def sweep(
    config: str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str] | None = None,
    *,
    master: str | None = None,
    data: str | os.PathLike[str] | None = None,
    plugins: Sequence[str | os.PathLike[str]] = (),
    allow_external: bool = False,
) -> pandas.DataFrame:
    """Runs or resumes a sweep, and returns its results.csv.

    config is the path of a file, or its content as a dict whose paths start from the working
    directory. Points that fail give a warning, and stay in the table with their status.
    """
    try:
        import pandas
    except ImportError as missing:
        raise ImportError("bdrcs.sweep returns a DataFrame; install pandas") from missing

    options = _options(out=out, master=master, data=data)
    options += [f"--plugin={os.fspath(jar)}" for jar in plugins]
    options += ["--allow-external"] if allow_external else []
    text = ""
    if isinstance(config, Mapping):
        text = json.dumps({"name": "sweep", **config}, default=_plain, ensure_ascii=False, indent=1)
        config = "-"
    reply = _SERVER.run(
        ["sweep", *options, "--", os.fspath(config)],
        text,
        lambda note: print(note, file=sys.stderr),
    )
    if reply.results is None:
        reply.checked()
    elif reply.exit != 0:
        warnings.warn("not all points are done; see the columns status and message", stacklevel=2)
    return pandas.read_csv(
        io.BytesIO(reply.results or b""),
        dtype=dict.fromkeys(_TEXT_COLUMNS, "object"),
        keep_default_na=False,
        na_values=[""],
    )


def close() -> None:
    """Ends the JVM and frees its memory. The next call starts another."""
    _SERVER.close()


def _options(**values: object) -> list[str]:
    return [
        f"--{name.replace('_', '-')}={value}" for name, value in values.items() if value is not None
    ]


def _save(image: object, folder: str, name: str, axes: str | None = None) -> str:
    array = np.asarray(image)
    if axes is None and array.ndim != 2 and not (array.ndim == 3 and array.shape[2] in (1, 3, 4)):
        raise InputError(
            f"{name} has the shape {array.shape}; give (rows, cols), or (rows, cols, 3) for colour,"
            ' or say what its axes are, as in axes="CYX"'
        )
    letters = (axes or "").upper()
    if any(
        letter not in "YX" and length not in ((1, 3) if letter in "CS" else (1,))
        for letter, length in zip(letters, array.shape)
    ):
        raise InputError(f"{name} is a stack of shape {array.shape}; give one image at a time")
    if array.dtype.kind not in "fuib":
        raise InputError(f"{name} holds {array.dtype}, and not plain numbers")
    file = os.path.join(folder, name + ".npy")
    np.save(file, array.astype(np.float32) if array.dtype == np.float16 else array)
    return file


def _run(arguments: list[str], scratch: str) -> dict[str, Any]:
    """What a command prints as JSON. Its notes become warnings, which name arrays and no files."""

    def plain(message: str) -> str:
        return message.replace(scratch + os.sep, "").replace(".npy", "")

    try:
        reply = _SERVER.run([*arguments, "--json"]).checked()
    except Error as failure:
        raise type(failure)(plain(str(failure))) from None
    for note in reply.notes:
        if note.startswith("bdrcs: "):
            warnings.warn(plain(note), stacklevel=3)
    facts: dict[str, Any] = json.loads(reply.out)
    return facts


def _plain(value: object) -> object:
    """What JSON lacks and configs are often built from: paths, ranges, and NumPy's types."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise InputError(f'a config cannot hold {value!r}; name a function as "file.py:function"')
