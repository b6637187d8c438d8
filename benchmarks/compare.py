#!/usr/bin/env python3
"""Times MDSP beside its peers and prints the table of docs/performance.md.

Needs Maven, NumPy, SciPy, scikit-image, OpenCV and pyFFTW, and a display for the macro rows.
MDSP_BENCH_CLASSPATH names compiled benchmarks, and skips their build.
"""

import argparse
import functools
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Callable, NamedTuple, Optional

ROOT = Path(__file__).resolve().parent.parent
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
CORES = os.cpu_count()

Timer = Callable[[], float]


class Row(NamedTuple):
    """Two timers of the same work. The target is the least ratio of the peer's time to ours."""

    work: str
    ours: Timer
    peer_name: str = ""
    peer: Optional[Timer] = None
    target: Optional[float] = None


def timer(measure):
    """Turns a function that returns milliseconds into a maker of timers that run it only once."""
    once = functools.lru_cache(maxsize=None)(measure)
    return lambda *args, **options: functools.partial(once, *args, **options)


def median_ms(work):
    """After one call to warm up: at least three calls, and as many as fit in a second."""
    work()
    times = []
    while len(times) < 3 or sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def run(*words):
    done = subprocess.run([str(word) for word in words], cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{words[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


# MDSP and its Java peers


@functools.lru_cache(maxsize=None)
def classpath():
    if "MDSP_BENCH_CLASSPATH" in os.environ:
        return os.environ["MDSP_BENCH_CLASSPATH"]
    target = ROOT / "target"
    run("mvn", "-B", "-q", "-Pbench", "test-compile")
    libraries = (target / "bench-classpath.txt").read_text().strip()
    return os.pathsep.join([str(target / "bench-classes"), str(target / "classes"), libraries])


@timer
def jmh(name, **parameters):
    """The median of one benchmark, such as Fft.plan for FftBenchmark.plan."""
    pattern = r"\." + name.replace(".", r"Benchmark\.") + "$"
    choices = [word for key, value in parameters.items() for word in ("-p", f"{key}={value}")]
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.json")
        run(JAVA, "-Djava.awt.headless=true", "-cp", classpath(), "org.openjdk.jmh.Main", pattern,
            *choices, "-foe", "true", "-rf", "json", "-rff", result)
        (only,) = json.loads(result.read_text())
    return only["primaryMetric"]["scorePercentiles"]["50.0"]


MACRO = """
setBatchMode(true);
newImage("noise", "32-bit noise", 2048, 2048, 1);
kernel = "";
for (i = 1; i <= 49; i++) kernel += d2s(random, 3) + substring("      \\n", (i - 1) % 7, (i - 1) % 7 + 1);
rows = replace(String.trim(kernel), "\\n", ";");
for (begin = getTime; getTime - begin < 4000; ) {{
  run("Duplicate...", "title=copy");
  start = parseFloat(call("java.lang.System.nanoTime"));
  {lines}
  print("ms", (parseFloat(call("java.lang.System.nanoTime")) - start) / 1e6);
  selectImage("noise");
  close("\\\\Others");
}}
"""


@timer
def macro(lines):
    """Macro lines in plain ImageJ and batch mode: the median of the later half of 4 s of calls."""
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        (home / "plugins").mkdir()
        # The menu entries come from this jar, and their classes from the class path.
        with zipfile.ZipFile(home / "plugins" / "MDSP_.jar", "w") as jar:
            jar.write(ROOT / "plugins.config", "plugins.config")
        (home / "time.ijm").write_text(MACRO.format(lines=lines))
        log = run(JAVA, "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", f"-Duser.home={home}",
                  f"-Dplugins.dir={home}", "-cp", classpath(), "ij.ImageJ", "-port0",
                  "-batch", home / "time.ijm")
    times = [float(ms) for ms in re.findall(r"^ms (\S+)", log, re.M)]
    if not times:
        sys.exit(f"The macro {lines} failed:\n{log}")
    return statistics.median(times[len(times) // 2 :])


@timer
def shell(line):
    """A whole process, from start to exit. The warming call builds the jar if need be."""
    with tempfile.TemporaryDirectory() as folder:
        return median_ms(lambda: run(ROOT / "mdsp", *line.format(folder).split()))


@timer
def bare_java():
    """A class with an empty main method."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Empty.java")
        source.write_text("class Empty { public static void main(String[] words) {} }")
        run(JAVA, "-m", "jdk.compiler/com.sun.tools.javac.Main", source)
        return median_ms(lambda: run(JAVA, "-cp", folder, "Empty"))


# Peers in Python. Each imports its own library, so that other rows run without it.


def noise(*shape):
    import numpy as np

    return np.random.default_rng(1).standard_normal(shape, dtype=np.float32)


@timer
def fftw(size):
    import pyfftw

    shape = [int(n) for n in reversed(size.split("x"))]
    image = pyfftw.empty_aligned(shape, "float32")
    half = pyfftw.empty_aligned(shape[:-1] + [shape[-1] // 2 + 1], "complex64")
    options = dict(axes=range(len(shape)), threads=CORES, planning_timelimit=5)
    forward = pyfftw.FFTW(image, half, **options)
    inverse = pyfftw.FFTW(half, image, direction="FFTW_BACKWARD", **options)
    image[:] = noise(*shape)
    return median_ms(lambda: (forward(), inverse()))


@timer
def opencv(taps):
    import cv2

    image, kernel = noise(2048, 2048), noise(taps, taps)
    return median_ms(lambda: cv2.filter2D(image, -1, kernel, borderType=cv2.BORDER_REFLECT))


@timer
def scipy_convolve(taps):
    from scipy import fft, signal

    image, kernel = noise(2048, 2048), noise(taps, taps)
    with fft.set_workers(CORES):
        ways = signal.fftconvolve, signal.oaconvolve
        return min(median_ms(lambda: way(image, kernel, "same")) for way in ways)


@timer
def scipy_blocks():
    """The FFTs of Welch's 225 blocks, which are cut and windowed beforehand."""
    import numpy as np
    from scipy import fft

    blocks = np.lib.stride_tricks.sliding_window_view(noise(2048, 2048), (256, 256))[::128, ::128]
    blocks = blocks.copy()
    return median_ms(lambda: [fft.rfft2(row, workers=CORES).shape for row in blocks])


@timer
def skimage_richardson_lucy(workers):
    from scipy import fft
    from skimage.restoration import richardson_lucy

    image, psf = abs(noise(1024, 1024)), abs(noise(31, 31))
    with fft.set_workers(workers):
        return median_ms(lambda: richardson_lucy(image, psf / psf.sum(), 20, clip=False))


@timer
def skimage_iradon():
    from skimage.transform import iradon

    sinogram = noise(512, 720)
    return median_ms(lambda: iradon(sinogram))


# The rows


def fourier_rows():
    for size, fht, jtransforms, against_fftw in [
        ("2048x2048", 12, 2.5, 0.7),
        ("2000x1500", 12, 2.5, 0.7),
        ("2049x2049", None, None, 1.3),
        ("1021x1031", None, None, 1.3),
        ("256x256x64", None, 2.5, None),
    ]:
        work, ours = f"FFT and inverse, {size}, reused plan", jmh("Fft.plan", size=size)
        yield Row(work, ours, "FFTW", fftw(size), against_fftw)
        if jtransforms:
            yield Row(work, ours, "JTransforms", jmh("Fft.jTransforms", size=size), jtransforms)
        if fht:
            yield Row(work, ours, "ImageJ FHT", jmh("Fft.imagej", size=size), fht)
    size = "2048x2048"
    work, peer = f"FFT and inverse, {size}", jmh("Fft.imagej", size=size)
    yield Row(f"{work}, Java API", jmh("Fft.api", size=size), "ImageJ FHT", peer, 12)
    yield Row(f"{work}, two commands", jmh("Fft.commands", size=size), "ImageJ FHT", peer, 12)


def filter_rows():
    for taps, against_imagej in [(3, 8), (7, 12), (15, 30), (31, 80), (63, 300)]:
        work, ours = f"Convolve 2048x2048 with {taps}x{taps}", jmh("Convolve.command", taps=taps)
        yield Row(work, ours, "ImageJ Convolver", jmh("Convolve.imagej", taps=taps), against_imagej)
        yield Row(work, ours, "OpenCV `filter2D`", opencv(taps), 4 if taps >= 15 else None)
        if taps == 31:
            yield Row(work, ours, "SciPy `fftconvolve` or `oaconvolve`", scipy_convolve(taps))
    yield Row("Band-pass 2048x2048 with its design, in a 128 MiB heap", jmh("Bandpass.command"),
              "ImageJ Bandpass, in 512 MiB", jmh("Bandpass.imagej"), 20)
    yield Row("Design a 41x41 equiripple low-pass", jmh("Bandpass.equiripple"))
    for sigma in 3, 30:
        yield Row(f"Smooth 2048x2048, σ = {sigma}", jmh("Recursive.smooth", sigma=sigma),
                  "ImageJ Gaussian Blur", jmh("Recursive.imagej", sigma=sigma), 1)
    yield Row("Recursive 3x3 mask on 2048x2048", jmh("Recursive.mask"),
              "A plain Java loop", jmh("Recursive.plainLoop"), 5)


def lattice_rows():
    for name, work in ("fft", "FFT"), ("filter", "low-pass"):
        yield Row(f"Hexagonal {work} of 2048x2048 samples", jmh(f"Lattice.{name}", lattice="hex"),
                  "MDSP on square pixels", jmh(f"Lattice.{name}", lattice="square"), 1 / 1.5)
    for name, way in ("toHex", "to"), ("fromHex", "from"):
        yield Row(f"Resample 2048x2048 {way} hexagonal, band-limited",
                  jmh(f"Lattice.{name}", interpolation="bandlimited"),
                  "ImageJ bicubic scaling", jmh("Lattice.imagej"), 0.5)


def subject_rows():
    for peer, workers in ("scikit-image as installed", 1), ("scikit-image, FFTs on all cores", CORES):
        yield Row("Richardson–Lucy 1024x1024, 31x31, 20 rounds", jmh("Restore.richardsonLucy"),
                  peer, skimage_richardson_lucy(workers), 2.5)
    yield Row("Blind deconvolution of 1024x1024", jmh("Restore.blind"))
    for method, work, target in ("fbp", "Back-projection", 10), ("fourier", "Fourier slices", None):
        yield Row(f"{work}, 512x512 from 720 views", jmh("Tomography.reconstruct", method=method),
                  "scikit-image `iradon`", skimage_iradon(), target)
    yield Row("Welch spectrum and peaks of 2048x2048, 225 blocks", jmh("Wave.welch"),
              "SciPy, the FFTs alone", scipy_blocks(), 1)
    yield Row("Capon spectrum of 256x256, order 8", jmh("Wave.capon"))
    yield Row("Maximum-entropy spectrum of 256x256, order 8", jmh("Wave.maxEntropy"))


def host_rows():
    yield Row("Macro: band-pass 2048x2048",
              macro('run("MDSP Filter...", "type=bandpass unit=pixels cutoff=40 cutoff2=3");'),
              "`Bandpass Filter...`",
              macro('run("Bandpass Filter...", "filter_large=40 filter_small=3 suppress=None");'), 20)
    yield Row("Macro: convolve 2048x2048 with 7x7",
              macro('run("MDSP Convolve...", "kernel=[" + rows + "]");'),
              "`Convolve...`", macro('run("Convolve...", "text1=[" + kernel + "]");'), 12)
    yield Row("Macro: FFT and inverse, 2048x2048",
              macro('run("MDSP FFT..."); run("MDSP Inverse FFT...");'),
              "`FFT`, `Inverse FFT`", macro('run("FFT"); run("Inverse FFT");'), 12)
    for work, line, target in [
        ("start and print a command's help", "filter --help", 1 / 5),
        ("convolve a 512x512 PNG into a TIFF",
         "convolve test-images/camera.png -o {}/out.tif --overwrite", None),
        ("design a low-pass and filter the same",
         "filter test-images/camera.png -o {}/out.tif --overwrite", None),
    ]:
        yield Row(f"Shell: {work}", shell(line), "An empty Java program", bare_java(), target)


def rounded(value):
    """Two significant digits, and never fewer than the whole number has."""
    return f"{value:.0f}" if value >= 9.95 else f"{value:.1f}" if value >= 0.995 else f"{value:.2f}"


def line(row, work):
    ours = row.ours()
    cells = [re.sub(r"(?<=\d)x(?=\d)", "×", work), f"{rounded(ours)} ms", "", "", "", ""]
    if row.peer:
        ratio = row.peer() / ours
        cells[2:5] = row.peer_name, f"{rounded(row.peer())} ms", f"{rounded(ratio)}×"
        if row.target:
            cells[5] = f"{round(row.target, 2):g}×" + ("" if ratio >= row.target else ", **missed**")
    return "| " + " | ".join(cells) + " |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filter", nargs="?", default="",
                        help="a regular expression that picks rows by their work or their peer")
    parser.add_argument("--scaling", action="store_true",
                        help="print the time and heap of every command at two sizes instead")
    arguments = parser.parse_args()
    if arguments.scaling:
        sys.exit(subprocess.call([JAVA, "-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch",
                                  "-Djava.awt.headless=true", "-cp", classpath(),
                                  "org.mdsp.bench.Scaling", arguments.filter]))
    rows = [row for group in (fourier_rows, filter_rows, lattice_rows, subject_rows, host_rows)
            for row in group() if re.search(arguments.filter, f"{row.work} {row.peer_name}", re.I)]
    if not rows:
        parser.error(f"no row matches {arguments.filter}")
    print("| Work | MDSP | Peer | Peer's time | Ratio | Target |\n|---|--:|---|--:|--:|---|")
    previous = None
    for row in rows:
        if row.work.startswith("Macro") and sys.platform == "linux" and "DISPLAY" not in os.environ:
            print(f"Skipped for want of a display: {row.work}", file=sys.stderr)
            continue
        print(line(row, "the same" if row.work == previous else row.work), flush=True)
        previous = row.work


if __name__ == "__main__":
    main()
