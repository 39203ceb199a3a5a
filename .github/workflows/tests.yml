# This workflow fits GitHub's schema, but has not been tried there.
name: Test on three systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install -r requirements.txt -r requirements-test.txt -e .
      # The browser's checks run in the workflow that publishes the book.
      - run: python -m pytest --ignore tests/book/test_browser.py --ignore tests/book/test_jupyterlab.py
