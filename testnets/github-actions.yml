# Copy to .github/workflows/ in a repository that holds SocChain's source.
name: SocChain gate

on: [push, pull_request]

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - name: Install socctl
        run: go install ./cmd/socctl
      - name: Elect a committee and measure it
        run: testnets/gate.sh
        env:
          MIN_TPS: 500
          MAX_P99: 10s
          RESULTS: results
      - name: Keep the figures, and the logs of a failure
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: socchain-results
          path: results
