mdsp convolve "$IMAGES/camera.png" --depth same -o sharp.png
mdsp convolve --kernel "1 0 -1; 2 0 -2; 1 0 -1" "$IMAGES/camera.png" -o slope.png
ones=$(printf '1 %.0s' {1..61})
for boundary in mirror zero; do
  mdsp convolve --kernel "$ones" --normalize true --boundary $boundary --depth same \
    "$IMAGES/camera.png" -o $boundary.png
done
TILE=230x230 panel convolution.png "Default kernel: sharpen" sharp.png "Sobel's slope along x" slope.png \
  "61 ones, boundary=mirror" mirror.png "61 ones, boundary=zero" zero.png
