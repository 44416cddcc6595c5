# Builds wheels, the source distribution, binaries and the page for a tag, and attaches them to a draft release. Untried.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, wheel: x86_64, binary: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04-arm, wheel: aarch64, binary: aarch64-unknown-linux-musl }
          - { os: macos-15, wheel: aarch64, binary: aarch64-apple-darwin }
          - { os: macos-15-intel, wheel: x86_64, binary: x86_64-apple-darwin }
          - { os: windows-2025, wheel: x64, binary: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.binary }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Build the binary
        run: |
          rustup update stable
          rustup default stable
          rustup target add "$TARGET"
          cargo build --release --locked --package swcc-cli --target "$TARGET" --target-dir "$RUNNER_TEMP/binary"
          mkdir -p dist
          cp "$RUNNER_TEMP/binary/$TARGET/release/swcc$SUFFIX" "dist/swcc-$TARGET$SUFFIX"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.wheel }}
          manylinux: auto
          args: --release --out dist
      - name: Fit a file with each
        run: |
          python -m pip install dist/*.whl
          cd "$RUNNER_TEMP"
          swcc example
          swcc fit silt.csv --report report.html
          python -c "import pyswcc; print(pyswcc.fit('silt.csv'))"
          "$GITHUB_WORKSPACE/dist/swcc-$TARGET$SUFFIX" fit silt.csv
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.binary }}
          path: dist

  source:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out dist
      - uses: actions/upload-artifact@v4
        with:
          name: source
          path: dist

  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable && rustup default stable && cargo xtask web
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: target/web/swcc.html

  draft:
    needs: [build, source, page]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
