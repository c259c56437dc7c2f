name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: bash .ci/run

  # These have not run yet, so a release does not wait for them.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Deno runs the demo
        run: npx -y deno@2.9.6 task demo
      - name: The tests pass
        run: npx -y deno@2.9.6 task test
        env:
          # On Windows, the tests' projects must be on the drive of the checkout to link to it.
          TEMP: ${{ runner.temp }}
          TMP: ${{ runner.temp }}
      - name: The npm package builds, installs and runs
        if: ${{ !cancelled() }}
        run: |
          mkdir ../app
          npm pack --pack-destination ../app
          cp tests/install/small_app.js ../app/main.mjs
          cd ../app
          npm init -y
          npm install ./standout-core-*.tgz
          test "$(node main.mjs greet -nx)" = "X 日"
          node main.mjs --help

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - name: The tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: npx -y deno@2.9.6 publish
