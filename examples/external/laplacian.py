"""Sharpens a 16-bit PGM image by subtracting its Laplacian: laplacian.py IN OUT AMOUNT."""

import re
import struct
import sys
from pathlib import Path

WHITE = 65535


def main(source: str, target: str, amount: float) -> None:
    data = Path(source).read_bytes()
    header = re.match(rb"P5\s+(\d+)\s+(\d+)\s+65535\s", data)
    if header is None:
        sys.exit(f"{source} is not a 16-bit PGM image")
    cols, rows = int(header[1]), int(header[2])
    layout = f">{rows * cols}H"
    pixels = struct.unpack_from(layout, data, header.end())

    def at(row: int, col: int) -> int:
        return pixels[min(max(row, 0), rows - 1) * cols + min(max(col, 0), cols - 1)]

    def sharpened(row: int, col: int) -> int:
        around = at(row - 1, col) + at(row + 1, col) + at(row, col - 1) + at(row, col + 1)
        value = at(row, col) + amount * (4 * at(row, col) - around)
        return min(max(round(value), 0), WHITE)

    result = (sharpened(row, col) for row in range(rows) for col in range(cols))
    Path(target).write_bytes(header[0] + struct.pack(layout, *result))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]))
