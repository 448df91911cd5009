name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # Debian has Chromium and Slurm as packages, and the test on a cluster needs root.
    container: python:3.11-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          path: seismake
      # Some tests read specimens whose licences are not ours. See docs/development.md.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.REFERENCE_DATA_REPOSITORY }}
          token: ${{ secrets.REFERENCE_DATA_TOKEN }}
          path: shared
      - run: bash .ci/run
        working-directory: seismake
