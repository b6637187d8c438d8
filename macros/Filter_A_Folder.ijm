// Low-pass filters every TIFF in a folder, and saves the results in a subfolder.
// It makes a folder of examples first; put your own in `folder` instead.
folder = getDirectory("temp") + "mdsp-example" + File.separator;
File.makeDirectory(folder);
setBatchMode(true);
for (seed = 1; seed <= 3; seed++) {
  run("MDSP Test Image...", "type=zone-plate width=128 height=128 noise=0.3 seed=" + seed);
  saveAs("Tiff", folder + "plate" + seed + ".tif");
  close();
}

results = folder + "smooth" + File.separator;
File.makeDirectory(results);
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
  if (endsWith(names[i], ".tif")) {
    open(folder + names[i]);
    run("MDSP Filter...", "type=lowpass cutoff=0.1 save=[" + results + names[i] + "]");
    print(names[i] + ": " + getResult("stopband_db", nResults - 1) + " dB");
    close();
    close();
  }
}
