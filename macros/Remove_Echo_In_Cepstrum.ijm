// An echo lies far from the centre of the complex cepstrum, so a low-pass lifter removes it.
run("MDSP Make PSF...", "type=ghost offset=12,5 gain=0.5");
run("MDSP Cepstrum...", "kind=complex");
run("MDSP Lifter...", "type=lowpass cutoff=6");
run("MDSP Inverse Cepstrum...", "kind=auto");
