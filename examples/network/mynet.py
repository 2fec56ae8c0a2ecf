"""Stands in for a network that runs elsewhere: mynet.py IN_FOLDER OUT_FOLDER."""

import shutil
import sys
from pathlib import Path


def restore(source: Path, target: Path) -> None:
    """Replace this: read source, run your network, and write an image of the same size."""
    shutil.copyfile(source, target)


def main(inputs: Path, outputs: Path) -> None:
    outputs.mkdir(parents=True, exist_ok=True)
    for source in sorted(inputs.iterdir()):
        restore(source, outputs / source.name)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
