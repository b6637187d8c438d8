convert "$IMAGES/camera.png" -crop 56x56+196+108 +repage detail.png
mdsp to-hex --spacing 2 detail.png -o hex.tif
mdsp show-hex --size 16 --gap 1 hex.tif -o hexagons.png
mdsp from-hex --scale 4 hex.tif -o back.png
mdsp to-hex --spacing 2 --depth same detail.png -o rows.png
convert detail.png -scale 800% pixels.png
convert rows.png -scale 1400% rows.png
TILE=230x230 panel lattices-resampling.png "56x56 pixels" pixels.png "to-hex spacing=2, as stored" rows.png \
  "show-hex" hexagons.png "from-hex scale=4" back.png

mdsp to-hex "$IMAGES/camera.png" -o camera.tif
mdsp to-hex --spacing 2 "$IMAGES/camera.png" -o coarse.tif
mdsp fft --view log coarse.tif -o coarse.png
mdsp fft --view log "$IMAGES/camera.png" -o square.png
mdsp fft --view log camera.tif -o baseband.png
convert square.png -background black -gravity center -extent 592x513 square.png
convert coarse.png -background black -gravity center -extent 592x513 coarse.png
TILE=300x260 panel lattices-spectra.png "Square pixels" square.png "to-hex: the tips are empty" baseband.png \
  "to-hex spacing=2" coarse.png

mdsp design-fir --lattice hex --method equiripple --cutoff 0.2 --transition 0.1 --size 15 --plot filter.png
convert filter.png -strip +dither -colors 255 "$OUT/lattices-filter.png"
