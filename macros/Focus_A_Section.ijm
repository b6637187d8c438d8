// Finds the velocity that focuses a section best. Here a point reflector is modelled with velocity 2.
run("MDSP Test Image...", "type=impulse width=128 height=128");
run("MDSP Filter...", "type=bandpass cutoff=0.04 cutoff2=0.25");
run("MDSP Migrate...", "mode=model velocity=2 dx=1 dt=1");
rename("Section");

best = 0;
sharpest = 0;
for (velocity = 1.5; velocity <= 2.5; velocity += 0.25) {
  selectImage("Section");
  run("MDSP Migrate...", "method=stolt dx=1 dt=1 velocity=" + velocity);
  getRawStatistics(count, mean, min, max);
  close();
  if (max > sharpest) {
    sharpest = max;
    best = velocity;
  }
}
print("The best velocity is " + best);
selectImage("Section");
run("MDSP Migrate...", "dx=1 dt=1 vertical=depth velocity=" + best);
rename("Focused");
