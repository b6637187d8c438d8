// Puts irregular vertical stripes on an image, and takes them off again.
run("MDSP Sample...", "name=cell");
run("32-bit");
random("seed", 1);
for (x = 0; x < getWidth(); x++) {
    makeRectangle(x, 0, 1, getHeight());
    run("Add...", "value=" + 8 * random("gaussian"));
}
run("Select None");

run("MDSP Remove Stripes...", "size=60 show_removed=true");
print("The stripes run at " + d2s(getResult("angle", nResults - 1), 1) + " degrees.");
