// Splits a kymograph into its two directions of transport, and measures the speed of each.
// Pixels are 0.2 um wide and rows 0.1 s apart; a calibrated image needs neither dx nor dt.
newImage("Kymograph", "32-bit black", 256, 200, 1);
setColor(100);
for (x = -200; x < 500; x += 53) {
  drawLine(x, 0, x + 140, 199);
  drawLine(x + 20, 0, x - 220, 199);
}
drawLine(90, 0, 90, 199);
run("Gaussian Blur...", "sigma=1.5");
kymograph = getImageID();

directions = newArray("right", "left");
for (i = 0; i < directions.length; i++) {
  selectImage(kymograph);
  run("MDSP Velocity Filter...", "direction=" + directions[i]);
  rename("Moving " + directions[i]);
  // The report describes the input, so a second run measures what was kept.
  run("MDSP Velocity Filter...", "dx=0.2 dt=0.1");
  close();
  print("To the " + directions[i] + ": " + getResult("speed", nResults - 1) + " um/s");
}
