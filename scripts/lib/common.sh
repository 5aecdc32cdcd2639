# shellcheck shell=bash
# What the scripts share: messages, Debian packages and meson builds. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
build_folder=$root/build
if [[ ! -w $root || (-e $build_folder && ! -w $build_folder) ]]; then # Somebody else's checkout.
  build_folder=${XDG_CACHE_HOME:-$HOME/.cache}/gimp-bokeh/build-$(cksum <<<"$root" | cut -d ' ' -f 1)
fi

# A sanitized build runs one set of vector instructions, and so need not compile all that x86 has.
# shellcheck disable=SC2034  # For the scripts that source this.
sanitizer_flags='-fno-sanitize-recover=all -DHWY_BROKEN_TARGETS=(HWY_AVX3|HWY_SSE4)'

say() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
  say "$@"
  exit 1
}

# Sets `scratch` to a new folder, which is deleted when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

wants_help() {
  [[ ${1-} == -h || ${1-} == --help ]]
}

# Prints the comment at the top of the running script.
show_help() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

has_apt() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

is_installed() {
  # A package has one line for each architecture.
  grep -qx installed <<<"$(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null)"
}

apt_as_root() {
  local command=(env DEBIAN_FRONTEND=noninteractive
    apt-get -q -o DPkg::Lock::Timeout=600 -o Acquire::Retries=3 "$@")
  ((EUID == 0)) || command=(sudo "${command[@]}")
  "${command[@]}" >&2
}

# Refreshes apt's lists, once in a run. One unreachable source need not matter, so that is not fatal.
update_apt() {
  [[ -z ${apt_is_updated-} ]] || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "there is no sudo here. As root, run: apt-get install $*"
    say "using sudo to run apt-get"
  fi
  apt_as_root update || say "not all of apt's lists could be refreshed"
  apt_is_updated=yes
}

# Installs those of the named Debian packages that are missing. Other systems are left as they are.
need_packages() {
  has_apt || return 0
  local package missing=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing missing packages: ${missing[*]}"
  update_apt "${missing[@]}"
  apt_as_root install -y --no-install-recommends "${missing[@]}" ||
    die "could not install ${missing[*]}"
}

# Without apt, this can only name what is missing, and does so all at once.
name_missing_libraries() {
  local name missing=()
  for name in c++ meson ninja pkg-config msgfmt gegl; do
    command -v "$name" >/dev/null || missing+=("the program $name")
  done
  for name in gegl-0.4 libhwy eigen3 CLI11 nlohmann_json cairo libjpeg libpng libheif libcurl \
    OpenEXR libtiff-4 libwebp libwebpmux exiv2; do
    pkg-config --exists "$name" 2>/dev/null || missing+=("the library $name, with its headers")
  done
  ((${#missing[@]} == 0)) ||
    die "install these from your system's packages first:$(printf '\n  %s' "${missing[@]}")"
  pkg-config --exists gimpui-3.0 || pkg-config --exists gimpui-2.0 ||
    say "libgimp's headers are missing, so the plug-in with our own dialog is not built"
}

need_build_packages() {
  if ! has_apt; then
    name_missing_libraries
    return
  fi
  need_packages g++ meson ninja-build pkgconf gettext gegl libgegl-dev libbabl-dev libhwy-dev \
    libeigen3-dev libcli11-dev nlohmann-json3-dev libcairo2-dev libjpeg-dev libpng-dev libheif-dev \
    libopenexr-dev libtiff-dev libwebp-dev libexiv2-dev
  is_installed libcurl4-gnutls-dev || need_packages libcurl4-openssl-dev
}

# has_gimp VERSION: whether Debian's GIMP is installed, and its version starts so.
has_gimp() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status} ${Version}' gimp 2>/dev/null) == \
    "installed $1"* ]]
}

need_plug_in_packages() {
  if has_gimp 2.10; then
    need_packages libgimp2.0-dev
  elif has_gimp 3; then
    need_packages libgimp-3.0-dev
  fi
}

need_test_packages() {
  need_build_packages
  need_packages libgtest-dev libgmock-dev liblcms2-dev gimp xvfb xauth xdotool openbox x11-apps \
    imagemagick libimage-exiftool-perl locales fonts-dejavu-core colord-data libgs-common \
    python3-gi gir1.2-gegl-0.4 libheif-examples
  need_plug_in_packages
}

# configure FOLDER [MESON OPTION...]: sets a build folder up, and again whenever the options or the
# system's packages have changed.
configure() {
  local folder=$1 again=()
  shift
  local stamp=$folder/configured-with
  if [[ -f $folder/build.ninja ]]; then
    if [[ -f $stamp && $(<"$stamp") == "$*" && ! /var/lib/dpkg/status -nt $stamp ]]; then
      return 0
    fi
    again=(--reconfigure)
  fi
  command -v meson >/dev/null || die "meson is missing; docs/building.md lists what a build needs"
  local output
  if ! output=$(meson setup "${again[@]}" "$@" "$folder" "$root" 2>&1); then
    printf '%s\n' "$output" >&2
    die "meson could not set up $folder"
  fi
  printf '%s\n' "$*" >"$stamp"
}

# build FOLDER [NINJA TARGET...], with JOBS jobs at a time (default: one for each core).
build() {
  local folder=$1
  shift
  ninja -C "$folder" -j "${JOBS:-$(nproc)}" "$@" >&2 || die "the build failed"
}

# Prints what `meson install` takes from the build folder, as ninja's targets.
product_targets() {
  meson introspect --installed "$build_folder" | python3 -c '
import json, os, sys
for path in json.load(sys.stdin):
    if path.startswith(os.path.realpath(sys.argv[1]) + "/"):
        print(os.path.relpath(path, os.path.realpath(sys.argv[1])))' "$build_folder"
}

# Builds all that is installed, without the tests.
build_product() {
  local targets
  build "$build_folder" build.ninja
  mapfile -t targets < <(product_targets)
  build "$build_folder" "${targets[@]}"
}

# Builds the operations, and lets gegl find them and its own, but no installed copy of ours.
use_built_operations() {
  local module
  build "$build_folder" build.ninja
  module=$(product_targets | grep '\.so$')
  build "$build_folder" "$module"
  export GEGL_PATH=$scratch/operations
  mkdir "$GEGL_PATH"
  ln -s "$(pkg-config --variable=pluginsdir gegl-0.4)"/* "$GEGL_PATH"
  ln -sf "$build_folder/$module" "$GEGL_PATH"
}

# gather_files BUILD FOLDER: lays the product out as the installers take it, side by side but for
# the translations.
gather_files() {
  local tree=$2/tree
  meson install -C "$1" --no-rebuild --quiet --destdir "$tree"
  mv "$(find "$tree" -type d -name locale)" "$2"
  find "$tree" -type f ! -name '*.xml' ! -name '*.a' -exec mv -t "$2" {} +
  rm -r "$tree"
}
