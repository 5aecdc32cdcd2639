# shellcheck shell=bash
# Sets up ONNX Runtime, which runs the depth model. Source it in place of common.sh.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

runtime_folder=$build_folder/onnxruntime
runtime_version=1.21.0
declare -A runtime_sha256=(
  [manylinux_2_28_x86_64]=8a5d09815a9e209fa0cb20c2985b34ab4daeba7aea94d0f96b8751eb10403201
  [win_amd64]=1d970dff1e2fa4d9c53f2787b3b7d0005596866e6a31997b41169017d1362dd0
)

# unpack_wheel FOLDER [PLATFORM]: unpacks its makers' Python package. Nothing of that is run.
unpack_wheel() {
  local requirement=onnxruntime==$runtime_version
  [[ -z ${2-} ]] || requirement+=" --hash=sha256:${runtime_sha256[$2]}"
  python3 -m pip --version &>/dev/null || need_packages python3-pip ca-certificates
  say "downloading ONNX Runtime $runtime_version (16 MB, MIT licence)"
  rm -rf "$1"
  # pip asks rustc for its version, which would otherwise write into the home folder.
  mkdir -p "$1" &&
    RUSTUP_HOME=$1 python3 -m pip download --quiet --no-cache-dir --disable-pip-version-check --no-deps \
      --only-binary :all: --python-version 3.11 ${2:+--platform "$2"} --dest "$1" \
      --requirement <(echo "$requirement") >&2 &&
    python3 -m zipfile --extract "$1"/*.whl "$1"
}

unpack_runtime() {
  local download=$runtime_folder.download platform=
  [[ $(uname -sm) != 'Linux x86_64' ]] || platform=manylinux_2_28_x86_64
  unpack_wheel "$download" "$platform" && mkdir -p "$runtime_folder" &&
    mv "$download/onnxruntime/LICENSE" "$runtime_folder/onnxruntime-licence" &&
    mv "$download/onnxruntime/capi/libonnxruntime.so.$runtime_version" \
      "$runtime_folder/libonnxruntime.so.1" &&
    rm -rf "$download"
}

# Installs Debian's package where there is one, as from Debian 13 on. Elsewhere it keeps the library
# in the build folder, and names it in BOKEH_ONNXRUNTIME. Fails if it can do neither.
need_runtime() {
  local package=libonnxruntime${runtime_version%.*}
  [[ -z ${BOKEH_ONNXRUNTIME-} ]] || return 0
  if has_apt && apt-cache show "$package" &>/dev/null; then
    (need_packages "$package")
    return
  fi
  [[ -f $runtime_folder/libonnxruntime.so.1 ]] || (unpack_runtime) || return
  export BOKEH_ONNXRUNTIME=$runtime_folder/libonnxruntime.so.1
}
