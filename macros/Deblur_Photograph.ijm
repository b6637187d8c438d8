// Finds the camera motion in a photograph and undoes it.
run("MDSP Sample...", "name=clock");
run("MDSP Cepstral Deconvolve...", "blur=auto depth=same");
print("Motion of " + getResult("length", nResults - 1) + " pixels at " + getResult("angle", nResults - 1) + " degrees");
