camera=$IMAGES/camera.png
mdsp filter --cutoff 0.04 --depth same "$camera" -o low.png
mdsp filter --type highpass --cutoff 0.02 --keep-mean true --depth same "$camera" -o high.png
mdsp filter --type fan --angle 0 --spread 60 --keep-mean true --depth same "$camera" -o fan.png
TILE=230x230 panel filter-types.png "Original" "$camera" "lowpass, cutoff 0.04" low.png \
  "highpass, cutoff 0.02" high.png "fan, angle 0, spread 60" fan.png

mdsp filter --cutoff 0.05 --transition 0.09 --depth same "$camera" -o wide.png
mdsp filter --cutoff 0.05 --depth same "$camera" -o auto.png
mdsp filter --cutoff 0.05 --transition 0.005 --depth same "$camera" -o narrow.png
panel filter-ringing.png "cutoff 0.05, transition 0.09" wide.png "auto: 0.025" auto.png "0.005" narrow.png

mdsp design-fir --method equiripple --cutoff 0.25 --transition 0.1 --attenuation 24 --plot response.png
convert response.png -strip +dither -colors 255 "$OUT/filter-response.png"
