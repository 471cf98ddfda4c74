name: Test and package

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  debian:
    name: Debian 12
    runs-on: ubuntu-latest
    timeout-minutes: 150
    # The package needs the C library that it was built with, so it is built on the oldest one.
    container:
      image: rust:1.95-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: scripts/test
      - run: scripts/package
      - run: scripts/check-install deb
      - uses: actions/upload-artifact@v6
        with:
          name: okienko-Debian
          path: target/package/*.deb
          if-no-files-found: error

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 150
    defaults:
      run:
        shell: bash
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Choose the tools that build OpenSSL and AWS-LC
        if: runner.os == 'Windows'
        run: |
          echo 'OPENSSL_SRC_PERL=C:/Strawberry/perl/bin/perl.exe' >> "$GITHUB_ENV"
          echo 'AWS_LC_SYS_PREBUILT_NASM=1' >> "$GITHUB_ENV"
      # The suites in tests/ need Linux's keyring, WebDriver and CUPS.
      - run: npm ci --no-audit
      - run: npm run build
      - run: npm run test:ui
      - run: cargo test --locked --workspace
      - run: scripts/package-bundles
      - if: runner.os == 'Windows'
        shell: pwsh
        run: packaging/checks/windows-installers.ps1
      - uses: actions/upload-artifact@v6
        with:
          name: okienko-${{ runner.os }}
          path: |
            target/release/bundle/nsis/*.exe
            target/release/bundle/msi/*.msi
            target/release/bundle/dmg/*.dmg
          if-no-files-found: error

  libraries:
    name: The libraries against each release
    runs-on: ubuntu-latest
    container:
      image: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: scripts/check-semver

  dependencies:
    name: Licences, bans and advisories
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: EmbarkStudios/cargo-deny-action@v2
        with:
          rust-version: "1.95"
