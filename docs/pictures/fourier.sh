# Spectra of a photograph, and stripes removed through a mask.
mdsp fft "$IMAGES/camera.png" -o complex.png
mdsp fft --view log --window hann "$IMAGES/camera.png" -o log.png
mdsp fft --view magnitude --window hann "$IMAGES/brick.png" -o brick.png
TILE=220x220 panel fourier-views.png "camera.png" "$IMAGES/camera.png" "view=complex" complex.png \
  "view=log window=hann" log.png "brick.png, view=magnitude" brick.png

convert "$IMAGES/camera.png" -fx "0.7 * u + 0.15 + 0.15 * cos(2 * pi * (40 * i + 24 * j) / 512)" -depth 8 striped.png
mdsp fft striped.png -o spectrum.tif
mdsp inverse-fft --selected remove --selection 295,279,3,3 spectrum.tif -o clean.png
mdsp inverse-fft --selected keep --selection 236,236,41,41 spectrum.tif -o coarse.png
convert "$IMAGES/camera.png" -crop 64x64+230+130 +repage piece.png
mdsp correlate --reference piece.png --normalize true "$IMAGES/camera.png" -o match.png
TILE=220x220 panel fourier-masks.png "With stripes" striped.png "One peak removed" clean.png \
  "Only the centre kept" coarse.png "Correlated with a piece" match.png
