// Imports the counts of a round, slightly rotated detector from a table, smooths and draws them.
// For your own data, open a CSV file instead of making this table.
xs = newArray();
ys = newArray();
counts = newArray();
turn = 10 * PI / 180;
random("seed", 1);
for (row = -14; row <= 14; row++) {
  for (column = -20; column <= 20; column++) {
    u = 2.5 * (column - row / 2);
    v = 2.5 * row * sqrt(3) / 2;
    if (u * u + v * v < 900) {
      xs = Array.concat(xs, u * cos(turn) + v * sin(turn));
      ys = Array.concat(ys, v * cos(turn) - u * sin(turn));
      counts = Array.concat(counts, 100 * exp(-pow((u - 8) / 12, 2) - pow(v / 4, 2)) + 20 * random);
    }
  }
}
Table.create("Detector");
Table.setColumn("x", xs);
Table.setColumn("y", ys);
Table.setColumn("counts", counts);
Table.update;

run("MDSP Import Hex...", "table=Detector value=counts length_unit=mm");
print("Spacing " + getResult("spacing", nResults - 1) + " mm, rotation " + getResult("rotation", nResults - 1));

// The weighted mean of each cell and its six neighbours.
run("MDSP Convolve...", "kernel=[1 1 0; 1 6 1; 0 1 1] hex_kernel=true normalize=true");
run("Fire");
run("MDSP Show Hex...", "size=20 gap=1");
