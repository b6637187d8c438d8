// Finds edges with Sobel's two derivative kernels.
// Results are 32-bit, so negative slopes are kept instead of being clipped to zero.
run("MDSP Sample...", "name=camera");
photo = getImageID();

run("MDSP Convolve...", "kernel=[1 0 -1; 2 0 -2; 1 0 -1]");
rename("Slope along x");
print("Computed by the method " + getResultString("method", nResults - 1));

// The same kernel turned by 90 degrees, this time as a row and a column in cascade.
selectImage(photo);
run("MDSP Convolve...", "kernel=[1 2 1] dims=x");
smoothed = getImageID();
run("MDSP Convolve...", "kernel=[1 0 -1] dims=y");
rename("Slope along y");
selectImage(smoothed);
close();

// The strength of an edge is the length of the gradient.
selectImage("Slope along x");
run("Square");
selectImage("Slope along y");
run("Square");
imageCalculator("Add create 32-bit", "Slope along x", "Slope along y");
rename("Edges");
run("Square Root");
resetMinAndMax();
close("Slope along *");
