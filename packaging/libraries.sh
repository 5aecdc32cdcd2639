# shellcheck shell=bash
# Gets Debian's sources and packages for a release, and builds each library once. Source it.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/runtime.sh"

release_folder=${BOKEH_RELEASE_FOLDER:-$root/build-release}
sources=$release_folder/sources
static_libraries=(highway zlib libpng1.6 libjpeg-turbo imath openexr tiff libwebp expat exiv2)

# once NAME COMMAND...: runs the command unless it has succeeded before, and keeps what it prints.
once() {
  local stamp=$release_folder/done/$1
  [[ ! -e $stamp ]] || return 0
  say "making $1"
  mkdir -p "${stamp%/*}"
  set +e # As the condition of an `if`, the command would carry on after a failed step.
  (
    set -e
    "${@:2}"
  ) >"$stamp.log" 2>&1
  local status=$?
  set -e
  ((status == 0)) || die "could not make $1; see $stamp.log"
  touch "$stamp"
}

# An apt with lists of its own, for Debian 12's sources and for what only Debian 13 has.
own_apt() {
  local state=$release_folder/apt
  apt-get -q -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/nonexistent \
    -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}

set_up_apt() {
  local state=$release_folder/apt mirror
  # shellcheck disable=SC2016  # apt expands this.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  mkdir -p "$state"/{lists,cache/archives}/partial
  printf "%s $mirror %s main\n" deb-src bookworm deb-src trixie deb trixie >"$state/sources.list"
  own_apt update
}

unpack_source() {
  local download=$sources/$1.download
  rm -rf "$download" "${sources:?}/$1"
  mkdir -p "$download"
  cd "$download" || return
  own_apt source "$1/$2"
  mv ./*/ "$sources/$1"
  rm -rf "$download"
}

# need_source PACKAGE [SUITE]: leaves it in $sources/PACKAGE, with Debian's patches applied.
need_source() {
  need_packages dpkg-dev
  once apt set_up_apt
  once "source-$1" unpack_source "$1" "${2:-bookworm}"
}

# Prints the makers' version of a source that is unpacked.
version_of() {
  dpkg-parsechangelog -l "$sources/$1/debian/changelog" -S Version | sed -E 's/^[0-9]+://; s/[-+~].*//'
}

functions_in() {
  nm --dynamic --defined-only "$1" | awk '$2 == "T" { print $3 }'
}

unpack_gimp3() {
  rm -rf "$release_folder/gimp3"
  mkdir -p "$release_folder/gimp3"
  cd "$release_folder/gimp3" || return
  own_apt download libgimp-3.0-dev/trixie libgimp-3.0-0/trixie
  for package in *.deb; do dpkg-deb --extract "$package" .; done
  # Those libraries need newer ones than this system has, so we link against empty ones with their
  # names and their functions.
  local name libs=
  mkdir lib
  for name in libgimp{ui,widgets,,color,base}-3.0.so; do
    functions_in usr/lib/*/"$name" | sed 's/.*/void &(void) {}/' |
      gcc -shared -fPIC -xc - -Wl,-soname,"$name.0" -o "lib/$name"
    libs+=" $PWD/lib/$name"
  done
  describe "$PWD" gimpui-3.0 3.0.4 "-I$PWD/usr/include/gimp-3.0" "$libs" 'gtk+-3.0 gegl-0.4 gexiv2'
  echo 'gimplibdir=/usr/lib/gimp/3.0' | cat - lib/pkgconfig/gimpui-3.0.pc >lib/pkgconfig/gimp-3.0.pc
}

# Leaves libgimp 3 in the prefix $release_folder/gimp3.
need_gimp3() {
  need_packages libgtk-3-dev libgexiv2-dev debian-archive-keyring
  once apt set_up_apt
  once gimp3 unpack_gimp3
}

# describe PREFIX NAME VERSION CFLAGS LIBS [REQUIRES]: writes a file for pkg-config.
describe() {
  mkdir -p "$1/lib/pkgconfig"
  printf 'Name: %s\nDescription: %s\nVersion: %s\nCflags: %s\nLibs: %s\nRequires: %s\n' \
    "$2" "$2" "$3" "$4" "$5" "${6-}" >"$1/lib/pkgconfig/$2.pc"
}

# with_cmake PLATFORM FOLDER [OPTION...]: builds a static library from that folder of $sources into
# that platform's prefix.
with_cmake() {
  local prefix=$release_folder/$1/prefix folder=$release_folder/$1/$2 cross=()
  [[ $1 != windows ]] || cross=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=x86_64
    -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix -DCMAKE_RC_COMPILER=x86_64-w64-mingw32-windres
    -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
    -DCMAKE_FIND_ROOT_PATH="$prefix" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}"=ONLY")
  PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig cmake -G Ninja -S "$sources/$2" -B "$folder" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O2 -DNDEBUG' -DBUILD_TESTING=OFF \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_INSTALL_LIBDIR="$prefix/lib" \
    -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DBUILD_SHARED_LIBS=OFF "${cross[@]}" "${@:3}"
  ninja -C "$folder" install
}

# archive PREFIX NAME COMPILER FLAGS FILE...: for libraries that are no more than a few files.
archive() {
  local folder=$1/objects/$2 flags
  read -ra flags <<<"$4"
  mkdir -p "$folder" "$1/lib" "$1/include"
  cd "$folder" || return
  printf '%s\0' "${@:5}" | xargs -0 -n 1 -P "$(nproc)" "$3" -O2 -fPIC "${flags[@]}" -c
  "$("$3" -print-prog-name=ar)" rcs "$1/lib/lib$2.a" ./*.o
}

# These take a prefix and a compiler.
build_highway() {
  local from=$sources/highway
  archive "$1" hwy "$2" "-I$from" "$from"/hwy/{aligned_allocator,per_target,print,targets}.cc
  cp -r "$from/hwy" "$1/include"
  describe "$1" libhwy 1.0.3 "-I$1/include -DHWY_STATIC_DEFINE" "-L$1/lib -lhwy"
}

build_zlib() {
  archive "$1" z "$2" -DHAVE_UNISTD_H "$sources"/zlib/*.c
  cp "$sources"/zlib/{zlib,zconf}.h "$1/include"
  describe "$1" zlib 1.2.13 "-I$1/include" "-L$1/lib -lz"
}

build_googletest() {
  local from=/usr/src/googletest/googletest
  archive "$1" gtest "$2" "-I$from -I$from/include" "$from"/src/{gtest-all,gtest_main}.cc
  describe "$1" gtest 1.12 "-I$from/include" "-L$1/lib -lgtest -pthread"
  describe "$1" gtest_main 1.12 '' '' gtest
}

build_png() {
  with_cmake "$1" libpng1.6 -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF
  local prefix=$release_folder/$1/prefix
  rm -f "$prefix"/lib/pkgconfig/libpng*.pc
  describe "$prefix" libpng 1.6.39 "-I$prefix/include/libpng16" "-L$prefix/lib -lpng16" zlib
}

# These take a platform. The libraries' own files for pkg-config leave out what static linking needs.
build_openexr() {
  local prefix=$release_folder/$1/prefix
  with_cmake "$1" imath
  sed -i -E '/OpenEXR(Core|Util)/d' "$sources/openexr/src/lib/CMakeLists.txt"
  with_cmake "$1" openexr -DOPENEXR_{BUILD_TOOLS,INSTALL_TOOLS,INSTALL_EXAMPLES}=OFF
  describe "$prefix" OpenEXR "$(version_of openexr)" "$(echo -I"$prefix"/include{,/OpenEXR,/Imath})" \
    "-L$prefix/lib $(echo -l{OpenEXR,IlmThread,Iex,Imath}-3_1) -pthread" zlib
}

build_tiff() {
  local prefix=$release_folder/$1/prefix
  with_cmake "$1" tiff -Dtiff-{tools,tests,contrib,docs}=OFF \
    -D{cxx,libdeflate,jbig,lerc,lzma,webp,zstd,old-jpeg,pixarlog,thunder,next,ld-version-script}=OFF
  describe "$prefix" libtiff-4 "$(version_of tiff)" "-I$prefix/include" "-L$prefix/lib -ltiff" 'zlib libjpeg'
}

build_webp() {
  local prefix=$release_folder/$1/prefix
  with_cmake "$1" libwebp -DWEBP_BUILD_{ANIM_UTILS,{C,D,V,GIF2,IMG2}WEBP,WEBPINFO,WEBPMUX,EXTRAS}=OFF
  describe "$prefix" libwebp "$(version_of libwebp)" "-I$prefix/include" "-L$prefix/lib -lwebp -pthread"
  describe "$prefix" libwebpmux "$(version_of libwebp)" '' "-L$prefix/lib -lwebpmux" libwebp
}

build_exiv2() {
  local prefix=$release_folder/$1/prefix system=-pthread
  [[ $1 != windows ]] || system+=' -lpsapi -lws2_32 -lshell32'
  # Debian's patches test this macro's value, which only Autotools gives it.
  sed -i 's/^#cmakedefine XML_DTD$/& 1/' "$sources/expat/expat/expat_config.h.cmake"
  with_cmake "$1" expat/expat -DEXPAT_BUILD_{TOOLS,EXAMPLES,TESTS,DOCS}=OFF -DEXPAT_SHARED_LIBS=OFF
  # Copying tags takes no time to speak of, so this one is built to be small.
  with_cmake "$1" exiv2 -DEXIV2_BUILD_{SAMPLES,EXIV2_COMMAND}=OFF -DEXIV2_ENABLE_{NLS,LENSDATA}=OFF \
    -DEXIV2_ENABLE_BMFF=ON -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG -DXML_STATIC'
  describe "$prefix" exiv2 "$(version_of exiv2)" "-I$prefix/include" \
    "-L$prefix/lib -lexiv2 -lexiv2-xmp -lexpat $system" zlib
}

# need_static_libraries PLATFORM C-COMPILER C++-COMPILER: what is linked into the operations and the
# commands.
need_static_libraries() {
  local prefix=$release_folder/$1/prefix package
  need_packages cmake nasm
  for package in "${static_libraries[@]}"; do need_source "$package"; done
  once "$1-highway" build_highway "$prefix" "$3"
  once "$1-zlib" build_zlib "$prefix" "$2"
  once "$1-png" build_png "$1"
  once "$1-jpeg" with_cmake "$1" libjpeg-turbo -DENABLE_SHARED=OFF -DWITH_TURBOJPEG=OFF
  for package in openexr tiff webp exiv2; do once "$1-$package" "build_$package" "$1"; done
}

# A cross build must see none of this system's headers, so it gets copies of those that fit any.
share_headers() {
  mkdir -p "$1/include"
  cp -r /usr/include/{eigen3,CLI} /usr/include/x86_64-linux-gnu/libheif "$1/include"
  describe "$1" eigen3 3.4 "-I$1/include/eigen3" ''
  describe "$1" CLI11 2.1 "-I$1/include" ''
  describe "$1" libheif "$(pkgconf --modversion libheif)" "-I$1/include" ''
}

# write_cross_file FILE TRIPLET SUFFIX SYSTEM CPU PREFIX RUNNER
write_cross_file() {
  mkdir -p "${1%/*}"
  cat >"$1" <<END
[binaries]
c = '$2-gcc$3'
cpp = [$(! command -v ccache >/dev/null || echo "'ccache', ")'$2-g++$3']
ar = '$2-ar'
strip = '$2-strip'
windres = '$2-windres'
pkgconfig = 'pkgconf'
${7:+exe_wrapper = $7}
[properties]
pkg_config_libdir = '$6/lib/pkgconfig'
[host_machine]
system = '$4'
cpu_family = '$5'
cpu = '$5'
endian = 'little'
END
}
