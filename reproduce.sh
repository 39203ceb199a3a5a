#!/usr/bin/env bash
# ./reproduce.sh        set up, compute every result, build _build/html
# ./reproduce.sh test   set up, run every test (further arguments go to pytest)
# ./reproduce.sh setup  only make .venv
set -euo pipefail
cd "$(dirname "$0")"

task=${1:-book}
case $task in
  book | test | setup) ;;
  *) echo "Usage: ./reproduce.sh [test | setup]" >&2; exit 2 ;;
esac

find_python() {
  for candidate in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$candidate"
      return
    fi
  done
  echo "macromodels needs Python 3.11 or later. Install it, or name it in PYTHON." >&2
  return 1
}

# Install again only when the pins, the package's description or its folder have changed,
# so that later runs need no network.
wanted=$({ pwd -P; cat requirements.txt pyproject.toml; } | cksum)
if [ "$(cat .venv/installed 2>/dev/null)" != "$wanted" ]; then
  python=$(find_python)
  "$python" -m venv .venv
  echo "Installing into .venv. The first time takes a few minutes."
  .venv/bin/python -m pip install --quiet --no-deps --requirement requirements.txt
  .venv/bin/python -m pip install --quiet --no-deps --editable .
  echo "$wanted" > .venv/installed
fi
export PATH="$PWD/.venv/bin:$PATH"

case $task in
  book) macromodels reproduce; macromodels book ;;
  test) python -m pytest "${@:2}" ;;
esac
