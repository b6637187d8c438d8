// Sharpens a colour photograph by alpha-rooting its luminance.
run("MDSP Sample...", "name=chelsea");
run("MDSP Alpha Root...", "alpha=0.7 radius=12 depth=same");
print(getResult("clipped", nResults - 1) + " samples were clipped.");
