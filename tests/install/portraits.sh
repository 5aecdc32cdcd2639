# shellcheck shell=bash
# Draws a phone's portrait and judges its blur, with nothing but gegl and coreutils. Source it.

portrait_width=320 portrait_height=240

# two_bytes NUMBER: the high one first.
two_bytes() {
  printf '%b' "$(printf '\\x%02x\\x%02x' $(($1 >> 8)) $(($1 & 255)))"
}

# draw_portrait FILE: a chequered JPEG with a label, and with depth in Google's GDepth format.
# Its middle is near, and the rest far.
draw_portrait() {
  local crop=(gegl:crop "width=$portrait_width" "height=$portrait_height") xmp
  gegl -o "$1.jpg" -- gegl:checkerboard x=4 y=4 color1=black color2=white "${crop[@]}"
  gegl -o "$1.png" -- gegl:color value=white "${crop[@]}" \
    gegl:over 'aux=[' gegl:rectangle x=110 y=60 width=100 height=180 color=black ']'
  xmp="<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
    <rdf:Description rdf:about='' xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmp:Label='Drawn for a test'
      xmlns:GDepth='http://ns.google.com/photos/1.0/depthmap/' GDepth:Format='RangeInverse'
      GDepth:Near='1' GDepth:Far='10' GDepth:Mime='image/png' GDepth:Data='$(base64 -w 0 "$1.png")'/>
    </rdf:RDF></x:xmpmeta>"
  {
    printf '\xff\xd8\xff\xe1'
    two_bytes $((31 + ${#xmp}))
    printf 'http://ns.adobe.com/xap/1.0/\0%s' "$xmp"
    tail -c +3 "$1.jpg"
  } >"$1"
  rm "$1.jpg" "$1.png"
}

# contrast_at PPM X: in levels, over 16 pixels of the middle row. gegl writes 6 bytes a pixel.
contrast_at() {
  local levels
  mapfile -t levels < <(tail -c $(((portrait_width * portrait_height / 2 - $2) * 6)) "$1" |
    od -An -tu1 -v -w6 -N96 | cut -c 1-4 | sort -n)
  echo $((levels[15] - levels[0]))
}

# is_sharp_before_blur JPEG
is_sharp_before_blur() {
  local subject backdrop
  gegl "$1" -o "$1.ppm"
  subject=$(contrast_at "$1.ppm" 152) backdrop=$(contrast_at "$1.ppm" 30)
  rm "$1.ppm"
  echo "$1 has a contrast of $subject on the subject, and $backdrop on the backdrop"
  ((subject > 200 && backdrop < 30))
}

is_a_portrait() {
  is_sharp_before_blur "$1" && grep -aq 'Drawn for a test' "$1"
}

# blurs_a_portrait COMMAND...: in the current folder, and then through each format that it writes.
blurs_a_portrait() {
  local format
  draw_portrait phone.jpg
  if is_a_portrait phone.jpg; then return 1; fi
  "$@" portrait phone.jpg -o out.jpg --radius 12
  is_a_portrait out.jpg
  for format in png tif webp; do
    "$@" portrait phone.jpg -o "out.$format" --radius 12
    "$@" blur "out.$format" -o "from-$format.jpg" --radius 0
    is_a_portrait "from-$format.jpg"
  done
  # EXR has no place for the label.
  "$@" blur out.jpg -o out.exr --radius 0
  "$@" blur out.exr -o from-exr.jpg --radius 0
  is_sharp_before_blur from-exr.jpg
}
