"""Remakes the stacks, arrays and tagged photographs in this folder, with other people's encoders.

Needs Pillow, tifffile, astropy and exiftool, and rgb.png from make-fixtures.py. Run it in this
folder. The tests do not run it.
"""

import subprocess

import numpy as np
import tifffile
from astropy.io import fits
from PIL import Image, PngImagePlugin


def counts(dtype: str, *axes: int) -> np.ndarray:
    """Planes of 4 x 18 pixels that count up through the array, from -100 if they are signed."""
    shape = (*axes, 4, 18)
    first = 0 if np.dtype(dtype).kind == "u" else -100
    return (first + np.arange(np.prod(shape))).reshape(shape).astype(dtype)


for kind in ("i1", "i2", "u4", "i4", "u8", "i8", "f2", "f8"):
    differences = kind in ("i1", "i2", "u4", "i4")
    options = {"byteorder": ">", "compression": "zlib", "tile": (16, 16), "predictor": differences}
    tifffile.imwrite(f"counts-{kind}.tif", counts(kind), **options)
for kind in ("i1", "u2", "u8"):
    fits.writeto(f"counts-{kind}.fits", counts(kind), overwrite=True)
np.save("counts-fortran.npy", np.asfortranarray(counts(">i4", 2, 3)))
np.save("counts-channels.npy", np.moveaxis(counts("<f4", 2), 0, -1).copy())

imagej = {"axes": "ZCYX", "spacing": 0.3, "unit": "um", "Labels": list("abcdef")}
tifffile.imwrite("imagej.tif", counts("u2", 3, 2), imagej=True, resolution=(8, 9), metadata=imagej)
tifffile.imwrite("imagej-one-page.tif", counts("f4", 5), imagej=True, truncate=True)
ome = {"axes": "ZCYX", "PhysicalSizeX": 0.2}
tifffile.imwrite("stack.ome.tif", counts("u2", 3, 2), photometric="minisblack", metadata=ome)
gray = {"photometric": "minisblack"}
tifffile.imwrite("two.tif", np.moveaxis(counts("u2", 2), 0, -1), planarconfig="contig", **gray)
tifffile.imwrite("five.tif", counts("f4", 5), planarconfig="separate", **gray)
with tifffile.TiffWriter("thumbnail-first.tif") as tiff:
    tiff.write(counts("u1")[::2, ::2], subfiletype=1, metadata=None)
    tiff.write(counts("u2"), metadata=None)

cards = fits.Header([("EXPTIME", 30.5, "seconds"), ("HIERARCH ESO DET CHIP", 3)])
units = [
    fits.PrimaryHDU(header=fits.Header([("OBJECT", "M31")])),
    fits.ImageHDU(counts("f4", 2), cards, name="SCI"),
    fits.ImageHDU(counts("i2"), name="DQ"),
]
fits.HDUList(units).writeto("units.fits", overwrite=True, checksum=True)

rgb = Image.open("rgb.png")
rgb.transpose(Image.Transpose.ROTATE_90).save("tagged.jpg", quality=100, dpi=(600, 300))
tags = [
    "-Model=Camera One",
    "-DateTimeOriginal=2020:01:02 03:04:05",
    "-GPSLatitude=48.5",
    "-Copyright=All mine",
    "-Orientation#=6",
    "-XMP-tiff:Orientation#=6",
    "-XMP-dc:Title=Größe",
    "-IPTC:Keywords=harbour",
    "-ExifImageWidth=12",
    "-ExifImageHeight=19",
    "-ThumbnailImage<=rgb-progressive.jpg",
]
subprocess.run(["exiftool", "-q", "-overwrite_original", *tags, "tagged.jpg"], check=True)
chunks = PngImagePlugin.PngInfo()
chunks.add(b"gAMA", (55556).to_bytes(4, "big"))
chunks.add_text("Title", "A scan")
rgb.save("scan.png", pnginfo=chunks, dpi=(600, 600))

Image.open("rgba.png").save("rgba-pillow.bmp")
rgb.save("rgb-lossy.webp", quality=80)
Image.open("rgb-lossy.webp").save("rgb-lossy-by-libwebp.png")
