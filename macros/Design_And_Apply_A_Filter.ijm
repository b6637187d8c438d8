// Designs the same low-pass by three methods, and applies the smallest.
spec = "type=lowpass cutoff=0.2 transition=0.1 attenuation=40";
methods = newArray("window", "least-squares", "equiripple");
for (i = 0; i < methods.length; i++) {
    run("MDSP Design FIR...", spec + " method=" + methods[i]);
    rename(methods[i]);
    print(methods[i] + ": size " + getResult("size", nResults - 1));
}

// A kernel's window carries the whole filter, so its title serves as well as a file.
run("MDSP Sample...", "name=camera");
run("MDSP Apply Filter...", "filter=equiripple");
