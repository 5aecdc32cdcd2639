# shellcheck shell=bash
# For tests in shell, which print TAP on their standard output. Source it.

source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

failures=0

# check NAME COMMAND...: one test. The command stops at its first failure; it prints to stderr.
check() {
  # As the condition of an `if`, a function would carry on after a failed command.
  set +e
  (
    set -e
    "${@:2}" >&2
  )
  local status=$?
  set -e
  if ((status == 0)); then
    echo "ok - $1"
  else
    echo "not ok - $1 (status $status)"
    failures=$((failures + 1))
  fi
}

all_passed() {
  ((failures == 0))
}
