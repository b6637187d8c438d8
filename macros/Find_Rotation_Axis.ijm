// Finds the axis of a scan that was taken off centre, and reconstructs about it.
run("MDSP Test Image...", "type=shepp-logan width=192 height=192");
run("MDSP Project...", "views=240 bins=220 center=101.3");
run("MDSP Reconstruct...", "center=auto");
print("The axis is at column " + getResult("center", nResults - 1));
