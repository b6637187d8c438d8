mdsp cepstral-deconvolve --depth same "$IMAGES/clock_motion.png" -o clock.png --plot "$OUT/restoration-cepstrum.png" --overwrite
TILE=400x300 panel restoration-clock.png "Camera motion" "$IMAGES/clock_motion.png" "cepstral-deconvolve" clock.png

mdsp make-psf --type disk --radius 5 -o disk.tif
mdsp blur --psf disk.tif --noise 1 --extent valid --depth same "$IMAGES/camera.png" -o blurred.png
for method in wiener richardson-lucy tv; do
  mdsp deconvolve --psf disk.tif --method $method --depth same blurred.png -o $method.png
done
mogrify -crop 230x230+150+60 +repage blurred.png wiener.png richardson-lucy.png tv.png
TILE=230x230 panel restoration-methods.png "Defocus, radius 5" blurred.png wiener wiener.png \
  richardson-lucy richardson-lucy.png "tv (default)" tv.png

convert "$IMAGES/camera.png" -crop 115x115+190+80 +repage face.png
mdsp retrieve-phase --source image --known phase --iterations 1 face.png -o start.tif
mdsp retrieve-phase --source image --known phase face.png -o phase.tif
mdsp retrieve-phase --source image --known signed-magnitude face.png -o signed.tif
mdsp retrieve-phase --source image --iterations 1000 face.png -o magnitude.tif
TILE=230x230 panel restoration-phase.png "Phase, 1 round" start.tif "Phase, 300 rounds" phase.tif \
  "Magnitude and sign" signed.tif "Magnitude alone" magnitude.tif
