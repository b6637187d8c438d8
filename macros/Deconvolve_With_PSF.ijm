// Simulates defocus and noise, then restores the image with the known PSF.
run("MDSP Make PSF...", "type=disk radius=4");
rename("disk");
run("MDSP Sample...", "name=text");
run("MDSP Blur...", "psf=disk noise=1 seed=1");
run("MDSP Deconvolve...", "psf=disk positivity=true");
print("Measured noise: " + getResult("noise", nResults - 1));
