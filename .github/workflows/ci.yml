name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

# Debian 12 has the versions of the outside tools that docs/tools.md lists. Rust is pinned, since each release adds lints.
jobs:
  test:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          # `make compatible` reads the release.
          fetch-depth: 0
      # One test asks git for the files, and the container's user does not own the checkout.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/cache@v4
        with:
          path: ~/.cache/chasegen-tools
          key: tools-${{ hashFiles('.ci/check-release') }}
      - run: .ci/run

  docs:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: make doc
      - run: cargo test --locked --test product docs::

  oldest-rust:
    runs-on: ubuntu-latest
    container: rust:1.89-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: cargo build --locked --workspace --all-targets --exclude chasegen-python
      # Only maturin knows how to link this one.
      - run: cargo check --locked --package chasegen-python
