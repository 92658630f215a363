name: Package

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
        with:
          # npm cannot clone from a shallow repository.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm

      - run: npm ci
      - name: Build the installers
        shell: bash
        run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v4
        with:
          name: odbc-workbench-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb

      # After the upload, so that nothing fetched from here on can reach the installers.
      - name: Install the SQLite ODBC driver (Linux)
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y unixodbc libsqliteodbc xvfb
          # Chromium's sandbox needs this outside an installed package.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install the SQLite ODBC driver (macOS)
        if: runner.os == 'macOS'
        run: |
          brew install unixodbc sqliteodbc
          driver=$(ls "$(brew --prefix sqliteodbc)"/lib/libsqlite3odbc.* | grep -E '\.(so|dylib)$' | head -1)
          printf '[SQLite3]\nDriver=%s\n' "$driver" | odbcinst -i -d -r
      - name: Install the SQLite ODBC driver (Windows)
        if: runner.os == 'Windows'
        run: |
          Invoke-WebRequest http://www.ch-werner.de/sqliteodbc/sqliteodbc_w64.exe -OutFile $env:RUNNER_TEMP\driver.exe
          Start-Process $env:RUNNER_TEMP\driver.exe /S -Wait

      - name: Install and try the product
        run: npm run test:installed
