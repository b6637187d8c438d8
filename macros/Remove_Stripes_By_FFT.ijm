// Removes a stripe pattern by cutting its peak out of the spectrum.
run("MDSP Sample...", "name=camera");
run("32-bit");
// 40 cycles across the image and 24 down it.
run("Macro...", "code=v=v+40*cos(2*PI*(40*x/w+24*y/h))");
resetMinAndMax();
rename("Striped");
striped = getImageID();

// Zero frequency is at the centre, so the stripes are 40 pixels right of it and 24 below.
// Their twin on the other side is removed with them.
run("MDSP FFT...", "view=complex");
makeOval(getWidth() / 2 + 40 - 1, getHeight() / 2 + 24 - 1, 3, 3);
run("MDSP Inverse FFT...", "selected=remove");
rename("Clean");

// A piece of the clean image is still found in the striped one.
makeRectangle(200, 100, 96, 96);
run("Duplicate...", "title=Piece");
selectImage(striped);
run("MDSP Correlate...", "reference=Piece normalize=true");
print("The piece lies at " + getResult("shift_x", nResults - 1) + ", " + getResult("shift_y", nResults - 1));
