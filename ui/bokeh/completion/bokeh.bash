# shellcheck shell=bash
# Completes the bokeh command in bash. The command knows its flags and the user's presets, and bash
# completes the names of files.
_bokeh() {
  local word=${COMP_WORDS[COMP_CWORD]} candidate
  word=${word#[\"\']}
  COMPREPLY=()
  while IFS= read -r candidate; do
    [[ ${COMP_WORDS[COMP_CWORD]} == [\"\']* ]] || printf -v candidate %q "$candidate"
    COMPREPLY+=("$candidate")
  done < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "${word//\\/}" 2>/dev/null)
}
complete -o default -F _bokeh bokeh
