"""Times FFTW on the sizes of FftBenchmark, or on those given: a real FFT and its inverse."""

import os
import sys
import timeit

import numpy as np
import pyfftw

SIZES = ["2048x2048", "2000x1500", "2049x2049", "1021x1031", "256x256x64"]

for size in sys.argv[1:] or SIZES:
    shape = [int(n) for n in reversed(size.split("x"))]
    image = pyfftw.empty_aligned(shape, "float32")
    half = pyfftw.empty_aligned(shape[:-1] + [shape[-1] // 2 + 1], "complex64")
    options = dict(axes=range(len(shape)), threads=os.cpu_count(), planning_timelimit=5)
    forward = pyfftw.FFTW(image, half, **options)
    inverse = pyfftw.FFTW(half, image, direction="FFTW_BACKWARD", **options)
    image[:] = np.random.default_rng(1).standard_normal(shape)
    times = timeit.repeat(lambda: (forward(), inverse()), number=1, repeat=30)
    print(f"{size}: {1000 * np.median(times):.1f} ms")
