#!/usr/bin/env bash
# Regenerates the manual's pictures: all of them, or those of the subjects named.
# Needs ImageMagick. MDSP names another launcher than this checkout's.
set -euo pipefail
OUT=$(cd "$(dirname "$0")" && pwd)
IMAGES=$OUT/../../test-images
export OUT IMAGES

mdsp() { ${MDSP:-"$OUT/../../mdsp"} "$@"; }

# panel out.png "Caption" a.tif "Caption" b.png ...: images side by side, each as ImageJ would show it.
# TILE sets their size, and COLUMNS_PER_ROW how many stand in a row.
panel() {
  local target=$1 tiles=() view
  shift
  while [ $# -gt 0 ]; do
    view=$2
    if [[ $view != *.png ]]; then
      view=$(mktemp -u -p . XXXXXX.png)
      mdsp convolve --kernel 1 "$2" -o "$view" >/dev/null 2>&1
    fi
    tiles+=(-label "$1" "$view")
    shift 2
  done
  [[ $target == /* ]] || target=$OUT/$target
  montage -font DejaVu-Sans -pointsize 13 "${tiles[@]}" -tile "${COLUMNS_PER_ROW:-4}x" \
    -geometry "${TILE:-280x280}+4+4" -strip -depth 8 +dither -colors 255 "$target"
}

[ $# -gt 0 ] || set -- $(cd "$OUT" && ls ./*.sh | sed 's|^\./||; s/\.sh$//' | grep -vx make)
for subject in "$@"; do
  work=$(mktemp -d)
  (cd "$work" && source "$OUT/$subject.sh")
  rm -r "$work"
done
