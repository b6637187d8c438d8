"""Times SciPy on WaveBenchmark's 225 blocks of 256x256: their FFTs alone, and the whole estimate."""

import timeit

import numpy as np
from scipy import fft, signal

image = np.random.default_rng(1).standard_normal((2048, 2048), dtype=np.float32)
hann = signal.get_window("hann", 256).astype(np.float32)
window = np.outer(hann, hann)


def cut(data):
    return np.lib.stride_tricks.sliding_window_view(data, (256, 256))[::128, ::128] * window


def welch():
    return sum((np.abs(fft.rfft2(row, workers=-1)) ** 2).sum(0) for row in cut(image - image.mean()))


blocks = cut(image)
for name, work in {
    "FFTs in one call": lambda: fft.rfft2(blocks, workers=-1),
    "FFTs by rows of blocks": lambda: [fft.rfft2(row, workers=-1).shape for row in blocks],
    "Whole estimate": welch,
}.items():
    print(f"{name}: {1000 * np.median(timeit.repeat(work, number=1, repeat=9)):.1f} ms")
