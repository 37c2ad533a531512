name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, app: dist/linux-unpacked/svag-lab }
          - { os: macos-latest, app: dist/mac-arm64/SVAG Lab.app/Contents/MacOS/SVAG Lab }
          - { os: windows-latest, app: dist/win-unpacked/SVAG Lab.exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - name: Allow Chromium's sandbox, which Ubuntu grants only to installed programs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci --ignore-scripts
      - run: npx install-electron
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run dist
      - name: Run a sweep in the packaged app
        run: npx playwright test test/e2e/smoke.spec.ts
        env:
          SVAG_PACKAGED_APP: ${{ github.workspace }}/${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: svag-lab-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.deb
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
