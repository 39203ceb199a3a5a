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

# Which installation a command runs. Fails unless that is Python 3.11 or later.
identify() {
  "$1" -c 'import os, sys
assert sys.version_info >= (3, 11)
print(os.path.realpath(sys.base_prefix), sys.version)' 2>/dev/null
}

find_python() {
  for candidate in python3 python3.13 python3.12 python3.11 python; do
    if identify "$candidate" >/dev/null; then
      echo "$candidate"
      return
    fi
  done
  echo "macromodels needs Python 3.11 or later. Install it, or name it in PYTHON." >&2
  return 1
}

# .venv keeps its interpreter until PYTHON names another. Only --clear would replace it.
present=$(identify .venv/bin/python) || present=
if [ -n "${PYTHON:-}" ] || [ -z "$present" ]; then
  python=${PYTHON:-$(find_python)}
  asked=$(identify "$python") || { echo "PYTHON=$python is not Python 3.11 or later." >&2; exit 1; }
  if [ "$asked" != "$present" ]; then
    echo "Making .venv anew with $python."
    "$python" -m venv --clear .venv || { rm -f .venv/bin/python; exit 1; }
  fi
fi

# Install a file of pins, but again only when it, the package's description or its folder has
# changed, so that later runs need no network.
install() {
  local stamp=.venv/installed-$1 wanted
  wanted=$({ pwd -P; cat "$1" pyproject.toml; } | cksum)
  [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || return 0
  echo "Installing $1 into .venv."
  # The folder may have moved, and the script that activates .venv names it.
  [ "$1" != requirements.txt ] || .venv/bin/python -m venv --without-pip .venv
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
