#!/usr/bin/env python3
"""Scores estimate-blur on photographs, and prints the accuracy table of docs/restoration.md.

The blurs are drawn here, not by MDSP. Needs NumPy, SciPy, scikit-image and tifffile.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import skimage
import tifffile
from scipy import ndimage, signal
from skimage import color, io

MDSP = Path(__file__).resolve().parent.parent / "mdsp"
PHOTOS = """astronaut.png brick.png camera.png cell.png chelsea.png coffee.png coins.png grass.png
    gravel.png ihc.png moon.png motorcycle_left.png page.png rocket.jpg text.png""".split()
KINDS = {
    "none": ("Sharp, or softened by a Gaussian", "`none`"),
    "motion": ("Motion of 7 to 40 pixels", "within 0.5 pixels and 2°"),
    "defocus": ("Defocus of radius 3 to 10", "within 0.3 pixels"),
    "ghost": ("Ghost at 5 to 60 pixels, gain 0.2 to 0.8", "within 0.5 pixels and 0.1"),
}


def points(x, y, weights, bilinear):
    """A kernel of points, each shared among four pixels or given to the nearest."""
    half = int(max(np.abs(x).max(), np.abs(y).max())) + 2
    grid = np.arange(-half, half + 1)[:, None]
    across, down = (np.maximum(0, 1 - abs(grid - (u if bilinear else np.rint(u)))) for u in (x, y))
    return (down * weights) @ across.T


def motion(length, angle, bilinear):
    along = length * ((np.arange(2000) + 0.5) / 2000 - 0.5)
    turn = np.radians(angle)
    kernel = points(along * np.cos(turn), -along * np.sin(turn), 1, bilinear)
    return kernel, dict(blur="motion", length=length, angle=angle)


def defocus(radius, steps):
    side = 2 * int(radius) + 3
    u = (np.arange(side * steps) + 0.5) / steps - side / 2
    inside = np.hypot(u[:, None], u) <= radius
    return inside.reshape(side, steps, side, steps).mean((1, 3)), dict(blur="defocus", radius=radius)


def ghost(random):
    offset = random.uniform(5, 60) * np.exp(2j * np.pi * random.random())
    gain = random.uniform(0.2, 0.8)
    kernel = points(np.array([0, offset.real]), np.array([0, offset.imag]), [1, gain], True)
    return kernel, dict(blur="ghost", offset_x=offset.real, offset_y=offset.imag, gain=gain)


def blurs(random):
    yield np.ones((1, 1)), dict(blur="none")
    impulse = np.pad([[1.0]], 12)
    yield ndimage.gaussian_filter(impulse, random.uniform(0.7, 3)), dict(blur="none")
    for length in 7, 40, random.uniform(7, 40):
        yield motion(length, random.uniform(0, 180), True)
    yield motion(random.uniform(7, 40), random.uniform(0, 180), False)
    yield motion(float(random.integers(7, 41)), 45.0 * random.integers(4), True)
    for radius in 3, 10, random.uniform(3, 10):
        yield defocus(radius, 8)
    yield ghost(random)
    yield ghost(random)


def is_right(report, truth):
    if report["blur"] != truth["blur"]:
        return False
    misses = {key: float(report[key]) - value for key, value in truth.items() if key != "blur"}
    misses["angle"] = (misses.get("angle", 0) + 90) % 180 - 90
    bounds = dict(length=0.5, angle=2, radius=0.3, offset_x=0.5, offset_y=0.5, gain=0.1)
    return all(abs(miss) <= bounds[key] for key, miss in misses.items())


def mdsp(*words):
    return subprocess.run([MDSP, *map(str, words)], check=True, capture_output=True, text=True).stdout


def decibels_lost(folder, name, kernel, sharp):
    """How much worse the blind result is than that with the true PSF."""
    tifffile.imwrite(folder / "psf.tif", kernel.astype("f"))
    errors = []
    for command in ["cepstral-deconvolve"], ["deconvolve", "--psf", folder / "psf.tif"]:
        mdsp(*command, folder / "in" / name, "-o", folder / "sharp.tif", "--overwrite")
        errors.append(np.mean((tifffile.imread(folder / "sharp.tif") - sharp) ** 2))
    return 10 * np.log10(errors[0] / errors[1])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    random = np.random.default_rng(parser.parse_args().seed)
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "in").mkdir()
        cases = {}
        for photo in PHOTOS:
            scene = io.imread(Path(skimage.__file__).parent / "data" / photo)
            scene = 255 * color.rgb2gray(scene[..., :3]) if scene.ndim == 3 else 1.0 * scene
            for number, (kernel, truth) in enumerate(blurs(random)):
                kernel, name, half = kernel / kernel.sum(), f"{Path(photo).stem}-{number}.tif", len(kernel) // 2
                shot = signal.fftconvolve(scene, kernel, "valid")
                tifffile.imwrite(folder / "in" / name, (shot + random.normal(size=shot.shape)).astype("f"))
                cases[name] = truth, kernel, scene[half:, half:][: shot.shape[0], : shot.shape[1]]
        (folder / "steps.ijm").write_text('run("MDSP Estimate Blur...", "");\n')
        mdsp("batch", folder / "steps.ijm", folder / "in", "-o", folder / "out")
        with open(folder / "out" / "report.csv", encoding="utf-8-sig") as table:
            reports = {row["file"]: row for row in csv.DictReader(table)}
        right = {name for name, case in cases.items() if is_right(reports[name], case[0])}
        for name in sorted(cases.keys() - right):
            found = {key: reports[name][key] for key in [*cases[name][0], "confidence"]}
            print(name, json.dumps(cases[name][0]), "read as", json.dumps(found), file=sys.stderr)
        print("| Case | Counted as right | Right | Without `cell.png` |\n|---|---|---|---|")
        for kind, words in KINDS.items():
            every = {name for name, case in cases.items() if case[0]["blur"] == kind}
            rest = {name for name in every if not name.startswith("cell")}
            print("|", " | ".join([*words, *(f"{len(s & right)} of {len(s)}" for s in (every, rest))]), "|")
        # The motion and the defocus of random size, wherever they were found.
        lost = {name: decibels_lost(folder, name, *cases[name][1:])
                for name in sorted(right) if name.endswith(("-4.tif", "-9.tif"))}
        print(f"\n{sum(db <= 1 for db in lost.values())} of {len(lost)} restorations are within 1 dB of",
              f"the true PSF's; the worst, {max(lost, key=lost.get)}, loses {max(lost.values()):.1f} dB.")


if __name__ == "__main__":
    main()
