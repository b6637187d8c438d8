"""Writes the test files of this folder with tifffile, Pillow and ImageMagick.

Every file holds the pattern v = 7x + 3y + 11p mod 100 on 21x18 planes p, counted in ImageJ's
order. Signed and floating files hold v - 50, 16-bit pictures 257 v, and the fax v >= 50.
"""
import subprocess
import numpy as np
import tifffile
from PIL import Image


def pattern(*planes):
    p, y, x = np.ogrid[: int(np.prod(planes)), :18, :21]
    return ((7 * x + 3 * y + 11 * p) % 100).reshape(*planes, 18, 21)


grey = dict(photometric="minisblack")
small = dict(compression="zlib")
tifffile.imwrite("big-endian-bigtiff.tif", pattern(2).astype("u2"), byteorder=">", bigtiff=True, **grey)
tifffile.imwrite("little-endian-bigtiff.tif", pattern(2).astype("u1"), bigtiff=True, **grey)
tifffile.imwrite("tiled-predictor.tif", pattern(2).astype("u4"), tile=(16, 16), predictor=True, **small, **grey)
for name in "int8 int16 int32 int64 float16 float64".split():
    order = ">" if name in ("int16", "float64") else "<"
    tifffile.imwrite(name + ".tif", (pattern(1) - 50).astype(name), byteorder=order, **small)
tifffile.imwrite("planar.tif", pattern(3).astype("u2"), photometric="rgb", planarconfig="separate", **small)
five = pattern(2, 3, 2).astype("u1")
tifffile.imwrite("imagej.tif", five, imagej=True, resolution=(5, 4), **small,
                 metadata=dict(axes="TZCYX", unit="um", spacing=1.5))
tifffile.imwrite("ome.tif", five.transpose(2, 0, 1, 3, 4), ome=True, **small, **grey,
                 metadata=dict(axes="CTZYX", PhysicalSizeX=0.2, PhysicalSizeY=0.25, PhysicalSizeZ=1.5))
tifffile.imwrite("shaped.tif", five.transpose(1, 2, 0, 3, 4), metadata=dict(axes="ZCTYX"), **small, **grey)
ramp = np.outer([0, 257, 0], np.arange(256)).astype("u2")
tifffile.imwrite("green-table.tif", pattern(1)[0].astype("u1"), colormap=ramp, **small)

Image.fromarray(pattern(1)[0].astype("u1")).save("grey.png")
Image.fromarray(pattern(3).transpose(1, 2, 0).astype("u1")).save("rgb.png")
Image.open("rgb.png").quantize(100).save("palette.tif", compression="tiff_deflate")
Image.open("rgb.png").quantize(100).save("rgb.gif")
Image.fromarray(pattern(1)[0] >= 50).save("fax.tif", compression="group4", tiffinfo={262: 0})
for line in """grey.png -compress lzw lzw.tif
grey.png -compress rle packbits.tif
rgb.png -depth 16 -compress lzw lzw-rgb48.tif
rgb.png -alpha on -compress zip alpha.tif
grey.png -define quantum:format=floating-point -depth 32 -compress zip -define tiff:predictor=3 float-predictor.tif
grey.png -quality 100 -compress jpeg jpeg.tif
grey.png -quality 100 grey.jpg
rgb.png png8:palette.png
rgb.png -interlace png png48:rgb48.png
rgb.png rgb.bmp
grey.png -depth 16 grey.fits""".splitlines():
    source, *rest = line.split()
    subprocess.run(["convert", source, "-strip", *rest], check=True)
