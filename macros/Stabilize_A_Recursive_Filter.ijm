// Finds that a recursive mask is unstable, replaces it by a stable one of the same magnitude
// response, and runs that forwards and backwards, so that nothing is shifted.
mask = "numerator=[1.1] denominator=[1 -0.4; -1.7 0]";

run("MDSP Inspect Filter...", mask);
print("The mask is " + getResultString("stability", nResults - 1));

run("MDSP Stabilize...", mask);
rename("Stable filter");
print("The magnitude changed by at most " + getResult("change_max_db", nResults - 1) + " dB");

run("MDSP Sample...", "name=camera");
run("MDSP Apply Filter...", "filter=[Stable filter] zero_phase=cascade");
