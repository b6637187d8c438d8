mdsp make-psf --type ghost --offset 24,-10 -o ghost.tif
mdsp blur --psf ghost.tif --depth same "$IMAGES/camera.png" -o double.png
mdsp cepstrum double.png -o cepstrum.png
mogrify -crop 100x100+206+206 +repage -scale 300% cepstrum.png
mdsp cepstral-deconvolve --depth same double.png -o single.png
TILE=300x300 panel cepstrum-ghost.png "A ghost at 24,-10" double.png "Centre of its real cepstrum" cepstrum.png \
  "cepstral-deconvolve" single.png
