convert "$IMAGES/chelsea.png" -colorspace Gray -depth 8 cat.png
convert -seed 1 -size 700x1 xc:gray50 -attenuate 1 +noise Gaussian -colorspace Gray -scale '700x700!' \
  -distort SRT 20 -gravity center -crop 451x300+0+0 +repage pattern.png
convert cat.png pattern.png -fx 'u+v-0.5' -depth 8 striped.png
convert cat.png -fx 'u+0.08*cos(0.71*i+0.33*j)+0.05*sin(0.9*j-0.2*i)' -depth 8 woven.png
mdsp remove-stripes --size 100 --depth same striped.png -o unstriped.png
mdsp remove-stripes --mode periodic --depth same woven.png -o unwoven.png
COLUMNS_PER_ROW=2 TILE=360x240 panel stripes.png "Stripes added" striped.png "size=100" unstriped.png \
  "Two waves added" woven.png "mode=periodic" unwoven.png

mdsp alpha-root --alpha 0.5 --depth same "$IMAGES/camera.png" -o modified.png
mdsp alpha-root --alpha 0.5 --method conventional --boundary periodic --depth same \
  "$IMAGES/camera.png" -o conventional.png
panel alpha-root.png "Original" "$IMAGES/camera.png" "modified, alpha 0.5" modified.png \
  "conventional, alpha 0.5" conventional.png
