// Resamples a photograph onto hexagons, filters it there, and comes back to square pixels.
run("MDSP Sample...", "name=camera");
run("MDSP To Hex...", "interpolation=bandlimited");
hexagonal = getImageID();
print("Hexagonal samples per pixel: " + getResult("sample_ratio", nResults - 1));

// The spectrum fills a hexagon.
run("MDSP FFT...", "view=log");

// The cutoff is per pixel of the photograph, as it would be without the lattice.
selectImage(hexagonal);
run("MDSP Filter...", "type=lowpass cutoff=0.1");
run("MDSP From Hex...", "scale=1");
rename("Smoothed on hexagons");
