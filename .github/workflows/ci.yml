name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, java: 17 }
          - { os: ubuntu-latest, java: 21 }
          - { os: ubuntu-latest, java: 25 }
          - { os: ubuntu-24.04-arm, java: 25 }
          - { os: macos-latest, java: 21 }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: .ci/run

  archive-and-examples:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - name: Install R and Python with their bridges to Java and their linters
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends r-cran-rjava r-cran-lintr python3-jpype python3-pandas
          pipx install ruff
          pipx install mypy
      - run: dist/check ~/.m2/repository

  windows:
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
          cache: maven
      - name: Build and run from the clone
        run: call kernfill.cmd regress examples\airquality.csv "Ozone ~ Wind + Temp" --backend simd --save ozone.fit
      - name: Test the engine, and build the archive
        run: call mvn -B -ntp -Dquick -pl core,simd test && call mvn -B -ntp -Dquick -DskipTests -pl dist -am package
      - name: Predict from the unpacked archive
        run: |
          mkdir "Program Files (x86)"
          for %%F in (dist\target\kernfill-*.tar.gz) do tar -xf %%F --strip-components 1 -C "Program Files (x86)"
          call "Program Files (x86)\bin\kernfill.cmd" predict ozone.fit examples\airquality.csv
