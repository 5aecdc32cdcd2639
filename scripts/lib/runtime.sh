# shellcheck shell=bash
# Sets up ONNX Runtime, which runs the depth model. Source it in place of common.sh.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

runtime_folder=$build_folder/onnxruntime
runtime_version=1.21.0
runtime_x86_64_sha256=8a5d09815a9e209fa0cb20c2985b34ab4daeba7aea94d0f96b8751eb10403201

# Takes the library out of its makers' Python package. Nothing of that is installed or run.
unpack_runtime() {
  local download=$runtime_folder.download requirement=onnxruntime==$runtime_version
  [[ $(uname -m) != x86_64 ]] || requirement+=" --hash=sha256:$runtime_x86_64_sha256"
  python3 -m pip --version &>/dev/null || need_packages python3-pip ca-certificates
  say "downloading ONNX Runtime $runtime_version (16 MB, MIT licence)"
  rm -rf "$download"
  mkdir -p "$download" "$runtime_folder" &&
    python3 -m pip download --quiet --no-cache-dir --disable-pip-version-check --no-deps \
      --only-binary :all: --python-version 3.11 --dest "$download" \
      --requirement <(echo "$requirement") >&2 &&
    python3 -m zipfile --extract "$download"/*.whl "$download" &&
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
