# A kymograph split by direction.
tracks=()
for i in $(seq 0 11); do
  tracks+=(-draw "line $((i * 41 - 190 + i * i % 17)),0 $((i * 41 + i * i % 17)),255")
  tracks+=(-stroke gray60 -draw "line $((i * 59 + i * i % 23)),0 $((i * 59 - 330 + i * i % 23)),255" -stroke gray85)
done
convert -size 256x256 xc:black -strokewidth 2 -stroke gray85 "${tracks[@]}" \
  \( -size 256x256 xc:black -strokewidth 5 -stroke gray50 -draw "line 70,-9 70,265 line 190,-9 190,265" \) \
  -compose plus -composite -blur 0x1 -colorspace gray -depth 8 kymograph.png
mdsp velocity-filter --direction right kymograph.png -o right.tif --plot spectrum.png
mdsp velocity-filter --direction left kymograph.png -o left.tif
mdsp velocity-filter --action remove kymograph.png -o static.tif
TILE=220x220 panel waves-kymograph.png Kymograph kymograph.png direction=right right.tif \
  direction=left left.tif action=remove static.tif
convert spectrum.png -strip +dither -colors 255 "$OUT/waves-spectrum.png"

# Two sources within one beam width, and a pattern with a grating lobe.
mdsp test-image --type waves --width 12 --height 2048 --fx 0.1,0.05 --fy 0.2,0.201 --noise 0.3 -o array.tif
for method in delay-and-sum capon; do
  mdsp beamform --method $method --result direction --velocity 1 --dx 1 --dt 1 array.tif -o $method.tif --plot $method.png
done
TILE=440x340 panel waves-directions.png delay-and-sum delay-and-sum.png capon capon.png
mdsp array-pattern --count 12 --dx 0.8 --angle 60 --window hamming -o pattern.tif --plot pattern.png
convert pattern.png -strip +dither -colors 255 "$OUT/waves-pattern.png"

# Reflectors, the section that they give, and its migration.
convert -size 256x256 xc:black -stroke white -fill none -draw "line 20,50 90,90 path 'M 100,130 Q 150,200 200,130'" \
  -stroke none -fill white -draw "circle 170,50 171,50 circle 70,150 71,150" -colorspace gray -depth 8 lines.png
mdsp filter --type bandpass --cutoff 0.04 --cutoff2 0.25 lines.png -o reflectors.tif
units=(--velocity 2 --dx 1 --dt 1)
mdsp migrate --mode model "${units[@]}" reflectors.tif -o section.tif
mdsp migrate "${units[@]}" section.tif -o shifted.tif
mdsp migrate --method all-pass "${units[@]}" section.tif -o recursive.tif
TILE=220x220 panel waves-migration.png Reflectors reflectors.tif mode=model section.tif \
  phase-shift shifted.tif all-pass recursive.tif
