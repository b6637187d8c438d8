// Twelve sensors in a line hear two tones from 60 and 76 degrees, within one beam width.
run("MDSP Test Image...", "type=waves width=12 height=2048 fx=0.1,0.05 fy=0.2,0.201 noise=0.3");
recording = getImageID();
units = "velocity=1 dx=1 dt=1";

run("MDSP Array Pattern...", "count=12 dx=1 frequency=0.2 angle=60");
print("The beam is " + getResult("beam_width", nResults - 1) + " degrees wide");

// Capon's map still shows both, and his beam hears one without the other.
selectImage(recording);
run("MDSP Beamform...", "method=capon result=direction " + units);
rename("Power by direction");
selectImage(recording);
run("MDSP Beamform...", "method=capon angle=60 " + units);
rename("Source at 60 degrees");
print("Its power is " + getResult("power", nResults - 1));
