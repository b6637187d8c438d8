// Removes uneven lighting from a page of text, and keeps its brightness.
run("MDSP Sample...", "name=text");

// With unit=pixels the cutoff is a period: slower changes than one in 60 pixels go.
run("MDSP Filter...", "type=highpass unit=pixels cutoff=60 keep_mean=true");
row = nResults - 1;
print("A kernel of size " + getResult("size", row) + " leaves the shading "
    + d2s(getResult("stopband_db", row), 1) + " dB down.");
