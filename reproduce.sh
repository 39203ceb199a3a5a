#!/usr/bin/env bash
# ./reproduce.sh        set up, compute every result, build _build/html
# ./reproduce.sh test   set up with the tools of the tests, and run them (further arguments go to pytest)
# ./reproduce.sh setup  only make .venv; with "setup test", also install the tools of the tests
set -euo pipefail
cd "$(dirname "$0")"

task=${1:-book}
case $task in
  book | test | setup) ;;
  *) echo "Usage: ./reproduce.sh [test | setup [test]]" >&2; exit 2 ;;
esac

find_python() {
  for candidate in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      "$candidate" -c 'import sys; print(sys.executable)'
      return
    fi
  done
  echo "macromodels needs Python 3.11 or later. Install it, or name it in PYTHON." >&2
  return 1
}

# Install a file of pins, but again only when it, the package's description or its folder has
# changed, so that later runs need no network.
install() {
  local stamp=.venv/installed-$1 wanted python
  wanted=$({ pwd -P; cat "$1" pyproject.toml; } | cksum)
  [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || return 0
  echo "Installing $1 into .venv."
  if [ "$1" = requirements.txt ]; then
    python=$(find_python)
    "$python" -m venv .venv
  fi
  # uv is faster, but does not read pip's settings, such as a mirror.
  { command -v uv >/dev/null && uv pip install --quiet --python .venv --no-deps -r "$@"; } ||
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile --no-deps -r "$@"
  # On every core, and without the libraries' own tests. A few of their files are not meant to compile.
  .venv/bin/python -m compileall -qq -j 0 -x '/tests/' .venv/lib macromodels >/dev/null 2>&1 || true
  echo "$wanted" > "$stamp"
}

install requirements.txt --editable .
if [ "$task" = test ] || [ "${2:-}" = test ]; then install requirements-test.txt; fi
export PATH="$PWD/.venv/bin:$PATH"

case $task in
  book) macromodels book --results ;;
  test) python -m pytest --numprocesses auto "${@:2}" ;;
esac
