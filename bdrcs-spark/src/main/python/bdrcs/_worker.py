"""Imports a user's script once, and calls its functions for a sweep's executor.

The jar carries this file and _wire.py, so an executor needs only NumPy.
"""

from __future__ import annotations

import importlib
import importlib.util
import operator
import os
import sys
import threading
import time
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _wire

MOST_FRAMES = 6
LONGEST_REASON = 400

Answer = tuple[_wire.Header, list[bytes]]


class BadResultError(Exception):
    """A function returned something that cannot be scored."""


def main() -> None:
    # The user's code gets other streams, so that printing or input() cannot disturb these.
    requests = os.fdopen(os.dup(0), "rb")
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    threading.Thread(target=_end_with, args=[os.getppid()], daemon=True).start()
    answers.write(_wire.GREETING)
    answers.flush()
    folder = Path.cwd()
    module = None
    while True:
        try:
            request, blobs = _wire.read(requests)
        except EOFError:
            os._exit(0)
        answer: Answer = {}, []
        try:
            if module is None:
                module = _load(folder, Path(request["script"]))
            else:
                answer = _call(module, request, blobs)
        except BadResultError as bad:
            answer = {"error": f"returned {bad}"}, []
        except BaseException as failure:  # sys.exit() too should fail only its own point.
            answer = {"error": _describe(failure, folder)}, []
        _wire.write(answers, *answer)


def _end_with(parent: int) -> None:
    """A function that hangs must not outlive an executor that was killed."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def _load(folder: Path, script: Path) -> ModuleType:
    sys.argv = [str(script)]
    sys.path[:0] = [str(folder / script.parent), str(folder)]
    if script.parent.parts and (folder / script.parent / "__init__.py").exists():
        return importlib.import_module(".".join(script.with_suffix("").parts))
    spec = importlib.util.spec_from_file_location(script.stem, folder / script)
    if spec is None or spec.loader is None:
        raise ImportError(script)
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(script.stem, module)
    spec.loader.exec_module(module)
    return module


def _call(module: ModuleType, request: _wire.Header, blobs: list[bytearray]) -> Answer:
    arguments = []
    keywords = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in request["keywords"].items()
    }
    for place, blob in zip(request["arrays"], blobs):
        array = np.frombuffer(blob, "<f4").reshape(place["shape"])
        if place["keyword"]:
            keywords[place["keyword"]] = array
        else:
            arguments.append(array)
    shape = tuple(request["arrays"][0]["shape"])
    result = operator.attrgetter(request["function"])(module)(*arguments, **keywords)
    return _number(result) if request["returns"] == "number" else _image(result, shape)


def _number(result: object) -> Answer:
    array = _array(result, "a number")
    if array.size != 1:
        raise BadResultError(f"an array of shape {array.shape}, and not one number")
    # Java's spelling of the values that JSON lacks.
    text = repr(float(array.item())).replace("inf", "Infinity").replace("nan", "NaN")
    return {"number": text}, []


def _image(result: object, shape: tuple[int, ...]) -> Answer:
    kernel = None
    if isinstance(result, (tuple, list)) and len(result) == 2 and np.ndim(result[0]) > 1:
        result, kernel = result
    image = _array(result, "an image")
    if image.squeeze().shape != tuple(side for side in shape if side > 1):
        raise BadResultError(f"an image of shape {image.shape}, but was given one of {shape}")
    if image.dtype.kind != "f":
        if image.dtype not in (np.uint8, np.uint16):
            raise BadResultError(f"an image of {image.dtype}; return floats with white at 1")
        image = image / np.iinfo(image.dtype).max
    if kernel is None:
        return {}, [_bytes(image)]
    taps = _array(kernel, "a kernel")
    if taps.size == 0 or taps.ndim < 2 or taps.size != taps.shape[-2] * taps.shape[-1]:
        raise BadResultError(f"a kernel of shape {taps.shape}, and not (rows, cols)")
    return {"kernel": taps.shape[-2:]}, [_bytes(image), _bytes(taps)]


def _array(value: Any, expected: str) -> NDArray[Any]:
    if hasattr(value, "detach"):  # A PyTorch tensor, perhaps on a GPU.
        value = value.detach().cpu()
        value = value.float() if value.is_floating_point() and value.element_size() < 4 else value
    array = np.asarray(value)
    if array.dtype.kind not in "fuib":
        found = array.dtype if isinstance(value, np.ndarray) else type(value).__name__
        raise BadResultError(f"{found}, and not {expected}")
    return array


def _bytes(array: NDArray[Any]) -> bytes:
    return array.astype("<f4", copy=False).tobytes()


def _describe(failure: BaseException, folder: Path) -> str:
    """The exception, and then its traceback without this file's frames, in one line."""
    frames = [
        frame
        for frame in traceback.extract_tb(failure.__traceback__)
        if frame.filename != __file__ and not frame.filename.startswith("<frozen")
    ]
    # The user's own call comes first, and the fault last.
    if len(frames) > MOST_FRAMES:
        frames = frames[:2] + frames[2 - MOST_FRAMES :]
    places = "; ".join(
        f'File "{frame.filename}", line {frame.lineno}, in {frame.name}: {frame.line}'
        for frame in frames
    )
    reason = " ".join(traceback.format_exception_only(type(failure), failure)).strip()
    text = f"raised {reason[:LONGEST_REASON]}"
    if places:
        text += f". Traceback (most recent call last): {places}"
    return text.replace(f"{folder}{os.sep}", "")
