name: Campaign

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  difftest:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable && rustup update stable
      # All shards share the run's number as their seed, so each week has new cases.
      - run: >
          cargo run --release --locked -- difftest
          --seed ${{ github.run_number }} --cases 4000000 --shard ${{ matrix.shard }}/4
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: difftest-${{ matrix.shard }}
          path: disagreements/

  faults:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable && rustup update stable
      - run: scripts/faults

  coverage:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable && rustup update stable
      - run: scripts/coverage

  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        target: [parser, evidence, zones, gmaps, reduction, models]
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable && rustup update stable
      - run: scripts/fuzz 1800 ${{ matrix.target }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: fuzz-${{ matrix.target }}
          path: fuzz/artifacts/
