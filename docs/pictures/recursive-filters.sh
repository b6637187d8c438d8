mdsp smooth --sigma 8 --depth same "$IMAGES/camera.png" -o smooth.png
mdsp smooth --sigma 2 --derivative gradient "$IMAGES/camera.png" -o gradient.png
mdsp apply-filter --numerator 0.1 --denominator "1 -0.45; -0.45 0" --depth same \
  "$IMAGES/camera.png" -o trail.png
mdsp filter --method iir --type bandpass --cutoff 0.03 --cutoff2 0.1 "$IMAGES/camera.png" -o band.png
TILE=230x230 panel recursive-filters.png "smooth, sigma 8" smooth.png "derivative=gradient" gradient.png \
  "1 -0.45; -0.45 0" trail.png "filter method=iir, band-pass" band.png
mdsp stabilize --denominator "1 -0.9 0.3; -0.5 0.9 0.2; 0.1 -0.6 0.4" -o stable.json --plot stabilize.png
convert stabilize.png -resize 1000x -strip -depth 8 +dither -colors 255 "$OUT/recursive-stabilize.png"
mdsp design-iir --method harris --type fan --transition 0.0625 --zero-phase false \
  -o fan.json --plot fan.png
convert fan.png -resize 1000x -strip -depth 8 +dither -colors 255 "$OUT/recursive-fan.png"
