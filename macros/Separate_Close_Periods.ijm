// Two waves in a small noisy patch: the FFT shows one peak, and maximum entropy both.
run("MDSP Test Image...", "type=waves width=24 height=24 fx=0.2,0.23 fy=0.1,0.07 noise=0.2");
patch = getImageID();

run("MDSP Power Spectrum...", "method=periodogram grid=256 max_peaks=1");
rename("Periodogram");
print("The periodogram finds a period of " + getResult("period", nResults - 1) + " pixels");

selectImage(patch);
run("MDSP Power Spectrum...", "method=max-entropy max_peaks=2");
rename("Maximum entropy");
print("Maximum entropy finds " + getResult("period", nResults - 2) + " and " + getResult("period", nResults - 1));
