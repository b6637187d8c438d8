"""Times OpenCV's filter2D on the work of ConvolveBenchmark. Needs opencv-python and NumPy."""

import statistics
import timeit

import cv2
import numpy as np

random = np.random.default_rng(1)
image = random.standard_normal((2048, 2048), dtype=np.float32)
for taps in (3, 7, 15, 31, 63):
    kernel = random.standard_normal((taps, taps), dtype=np.float32)
    times = timeit.repeat(
        lambda: cv2.filter2D(image, -1, kernel, borderType=cv2.BORDER_REFLECT), number=1, repeat=9
    )
    print(f"{taps}x{taps}: {1000 * statistics.median(times):.1f} ms")
