// Imports the counts of a round, slightly rotated detector from a table, smooths and draws them.
// For your own data, name your CSV file, or an open table, instead of making this one.
csv = "x,y,counts\n";
turn = 10 * PI / 180;
random("seed", 1);
for (row = -14; row <= 14; row++) {
  for (column = -20; column <= 20; column++) {
    u = 2.5 * (column - row / 2);
    v = 2.5 * row * sqrt(3) / 2;
    if (u * u + v * v < 900) {
      x = u * cos(turn) + v * sin(turn);
      y = v * cos(turn) - u * sin(turn);
      counts = 100 * exp(-pow((u - 8) / 12, 2) - pow(v / 4, 2)) + 20 * random;
      csv = csv + x + "," + y + "," + counts + "\n";
    }
  }
}
path = getDirectory("temp") + "mdsp-detector.csv";
File.saveString(csv, path);

run("MDSP Import Hex...", "table=[" + path + "] value=counts length_unit=mm");
deleted = File.delete(path);
print("Spacing " + getResult("spacing", nResults - 1) + " mm, rotation " + getResult("rotation", nResults - 1));

// The weighted mean of each cell and its six neighbours.
run("MDSP Convolve...", "kernel=[1 1 0; 1 6 1; 0 1 1] hex_kernel=true normalize=true");
run("Fire");
run("MDSP Show Hex...", "size=20 gap=1");
