mdsp cepstral-deconvolve --depth same "$IMAGES/clock_motion.png" -o clock.png
mdsp remove-stripes --depth same "$IMAGES/cell.png" -o cell.png
convert "$IMAGES/clock_motion.png" -gravity center -crop 260x260+0+0 +repage a.png
convert clock.png -gravity center -crop 260x260+0+0 +repage b.png
convert "$IMAGES/cell.png" -crop 520x520+20+100 +repage -level 10%,50% c.png
convert cell.png -crop 520x520+20+100 +repage -level 10%,50% d.png
TILE=220x220 panel readme.png "Blurred by motion" a.png "Cepstral Deconvolve" b.png Striped c.png "Remove Stripes" d.png
