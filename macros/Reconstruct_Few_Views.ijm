// Scans the head phantom with 32 views, and compares back-projection with a constrained iteration.
run("MDSP Test Image...", "type=shepp-logan width=192 height=192");
run("MDSP Project...", "views=32");
sinogram = getImageID();
run("MDSP Reconstruct...", "method=fbp window=shepp-logan");
selectImage(sinogram);
run("MDSP Reconstruct...", "method=cgls positivity=true plot=true");
