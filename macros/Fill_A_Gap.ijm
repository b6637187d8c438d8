// Fills a selection from the band-limited image around it.
run("MDSP Sample...", "name=text");
run("MDSP Filter...", "type=lowpass cutoff=0.06 transition=0.03");
makeOval(200, 80, 10, 10);
run("MDSP Extrapolate...", "band_limit=0.08 use_selection=true iterations=60");
print("Filled " + getResult("filled", nResults - 1) + " pixels");
