# The spectrum of a texture, and two close waves in a small noisy patch.
mdsp power-spectrum "$IMAGES/brick.png" -o brick.tif --plot brick.png
convert brick.png -strip +dither -colors 255 "$OUT/spectra-brick.png"

mdsp test-image --type waves --width 24 --height 24 --fx 0.2,0.23 --fy 0.1,0.07 --noise 0.2 -o patch.tif
mdsp convolve --kernel 1 patch.tif -o patch.png
convert patch.png -scale 800% patch.png
for method in periodogram capon all-pole max-entropy; do
  mdsp power-spectrum --method $method --grid 256 patch.tif -o $method.tif
  mdsp convolve --kernel 1 $method.tif -o $method.png
  convert $method.png -crop 39x39+164+131 +repage -gamma 0.6 -scale 500% $method.png
done
TILE=180x180 COLUMNS_PER_ROW=5 panel spectra-close-periods.png "24x24 patch" patch.png \
  periodogram periodogram.png capon capon.png all-pole all-pole.png max-entropy max-entropy.png
