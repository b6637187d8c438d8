// Measures the strength of edges at three scales. The widest costs no more than the narrowest.
run("MDSP Sample...", "name=camera");
photo = getImageID();

sigmas = newArray(1, 4, 16);
for (i = 0; i < sigmas.length; i++) {
    selectImage(photo);
    run("MDSP Smooth...", "sigma=" + sigmas[i] + " derivative=gradient");
    rename("Edges at sigma " + sigmas[i]);
    getStatistics(area, mean, min, max);
    print("Sigma " + sigmas[i] + ": the steepest slope is " + max + " grey levels per pixel");
}
