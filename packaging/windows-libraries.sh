# shellcheck shell=bash
# Cross-builds what the Windows download is linked against. GIMP brings its own GLib, babl and
# GEGL, so ours serve for linking, and for the commands, which run outside GIMP. Source it.
source "$(dirname "${BASH_SOURCE[0]}")/libraries.sh"

mingw=x86_64-w64-mingw32
windows=$release_folder/windows
windows_prefix=$windows/prefix

# GCC's code assumes that the stack is aligned for AVX, which on Windows it is not.
windows_flags="-Wa,-muse-unaligned-vector-move -I$windows_prefix/include"
# shellcheck disable=SC2034  # For the scripts that source this.
windows_options=(--cross-file "$windows/cross.ini" -Dcpp_args="$windows_flags"
  -Dcpp_link_args="-static -L$windows_prefix/lib")

with_autotools() {
  mkdir -p "$windows/$1"
  cd "$windows/$1" || return
  "$sources/$1/$2/configure" --host=$mingw --prefix="$windows_prefix" CC=$mingw-gcc-posix "${@:4}"
  make -j "$(nproc)" -C "$3" install ACLOCAL=: AUTOCONF=: AUTOHEADER=: AUTOMAKE=: MAKEINFO=:
}

with_meson() {
  rm -rf "${windows:?}/$1"
  meson setup --cross-file "$windows/cross.ini" --prefix "$windows_prefix" --libdir lib \
    --wrap-mode nodownload --buildtype plain -Doptimization=1 \
    -D{c,cpp}_args="$windows_flags" -Dc_link_args="-L$windows_prefix/lib -static-libgcc" \
    -Dcpp_link_args="-L$windows_prefix/lib -static" "${@:2}" "$windows/$1" "$sources/$1"
  ninja -C "$windows/$1" install
}

# import_library NAME DLL: makes libNAME.a for the functions that are named on standard input.
import_library() {
  { echo "LIBRARY \"$2\""$'\nEXPORTS' && cat; } >"$windows/$1.def"
  $mingw-dlltool --input-def "$windows/$1.def" --output-lib "$windows_prefix/lib/lib$1.a"
}

build_intl() {
  with_autotools gettext gettext-runtime intl --disable-static --disable-java --disable-csharp \
    --disable-libasprintf --enable-threads=windows
  # Its own import library would also hand us its DllMain.
  rm "$windows_prefix"/lib/libintl.*
  $mingw-objdump -p "$windows_prefix/bin/libintl-8.dll" |
    grep -oE '\b(libintl_[a-z_]*|[a-z_]*(gettext|textdomain)[a-z_]*)$' | sort -u |
    import_library intl libintl-8.dll
}

build_babl() {
  sed -i -E "/^subdir\('(tests|tools|bin)'/d" "$sources/babl/meson.build"
  # Every pixel goes through its conversions, whose loops need this level to be vectorised.
  with_meson babl -Doptimization=3 -Dwith-docs=false -Denable-gir=false -Denable-vapi=false \
    -Dwith-lcms=false -Dgi-docgen=disabled
}

build_gegl() {
  # Debian's source of json-glib cannot always be had, and only graphs in JSON need it.
  describe "$windows_prefix" json-glib-1.0 1.6 '' '' gio-2.0
  sed -i "/'json.c'/d" "$sources/gegl/operations/core/meson.build"
  # These would take most of the time, and neither bokeh nor the tests use them. Nor do they gain from
  # a copy of GEGL's operations for each kind of processor.
  sed -i "s/^if host_cpu_family == 'x86_64'/if false/" "$sources"/gegl/operations/*/meson.build
  sed -i -E "/^subdir\('(common-gpl3\+|common-cxx|generated|examples|tests|perf|po|docs)'/d" \
    "$sources"/gegl/{,operations/}meson.build
  with_meson gegl -Doptimization=2 -Dauto_features=disabled -Ddocs=false -Dintrospection=false
}

# GIMP has a libheif of its own, so this one is for the bokeh command. It reads HEVC, and nothing else.
build_heif() {
  with_cmake windows libde265 -DENABLE_{SDL,DECODER}=OFF
  with_cmake windows libheif -DBUILD_SHARED_LIBS=ON -DENABLE_PLUGIN_LOADING=OFF \
    -DWITH_{EXAMPLES,X265,AOM_DECODER,AOM_ENCODER,DAV1D,RAV1E,SvtEnc}=OFF \
    -DLIBDE265_INCLUDE_DIR="$windows_prefix/include" -DLIBDE265_LIBRARY="$windows_prefix/lib/libde265.a" \
    -DCMAKE_CXX_FLAGS=-DLIBDE265_STATIC_BUILD -DCMAKE_SHARED_LINKER_FLAGS=-static
}

# The plug-in is linked against lists of the functions in the Linux libraries, under the names of the
# DLLs that GIMP 3 has on Windows.
build_gimp_imports() {
  local from=$release_folder/gimp3/usr system=/usr/lib/x86_64-linux-gnu name libs=
  local -A dlls=([gtk-3]=$system/libgtk-3.so [gdk-3]=$system/libgdk-3.so
    [gdk_pixbuf-2.0]=$system/libgdk_pixbuf-2.0.so [cairo]=$system/libcairo.so)
  for name in gimp{,ui,widgets,color,base}-3.0; do dlls[$name]=$from/lib/x86_64-linux-gnu/lib$name.so; done
  for name in "${!dlls[@]}"; do
    functions_in "${dlls[$name]}" |
      import_library "$name" "lib$name-$([[ $name == cairo ]] && echo 2 || echo 0).dll"
    libs+=" -l$name"
  done
  local headers=$windows_prefix/include/gimp includes=
  mkdir -p "$headers"
  cp -r "$from/include/gimp-3.0" \
    /usr/include/{gtk-3.0,gdk-pixbuf-2.0,cairo,pango-1.0,harfbuzz,atk-1.0,gexiv2} "$headers"
  sed -i -E '/GDK_WINDOWING_(BROADWAY|WAYLAND)/d; s/_X11/_WIN32/' "$headers/gtk-3.0/gdk/gdkconfig.h"
  for name in "$headers" "$headers"/*; do includes+=" -I$name"; done
  describe "$windows_prefix" gimpui-3.0 3.0.4 "$includes" "-L$windows_prefix/lib$libs" gegl-0.4
}

need_windows_libraries() {
  local package
  need_build_packages
  need_packages g++-mingw-w64-x86-64-posix make wine wine64 # GLib's set-up runs small programs.
  write_cross_file "$windows/cross.ini" $mingw -posix windows x86_64 "$windows_prefix" \
    "['env', 'WINEPREFIX=$windows/wine', 'WINEDEBUG=-all', 'WINEDLLOVERRIDES=mscoree,mshtml=', 'wine']"
  need_static_libraries windows $mingw-gcc-posix $mingw-g++-posix
  for package in pcre2 libffi gettext glib2.0 gegl curl libde265 libheif; do need_source "$package"; done
  need_source babl trixie
  once windows-headers share_headers "$windows_prefix"
  once windows-pcre2 with_autotools pcre2 . . --disable-static
  once windows-ffi with_autotools libffi . . --disable-shared --disable-docs --disable-multi-os-directory
  once windows-intl build_intl
  once windows-glib with_meson glib2.0 -Dtests=false -Dnls=disabled -Dglib_debug=disabled
  once windows-babl build_babl
  once windows-gegl build_gegl
  need_gimp3
  once windows-gimp build_gimp_imports
  once windows-curl with_cmake windows curl -DBUILD_SHARED_LIBS=ON -DBUILD_CURL_EXE=OFF \
    -DHTTP_ONLY=ON -DCURL_USE_SCHANNEL=ON -DCURL_USE_LIBSSH2=OFF -DCURL_USE_LIBPSL=OFF \
    -DCURL_ZLIB=OFF
  once windows-heif build_heif
}
