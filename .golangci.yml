version: "2"
run:
  timeout: 20m
  build-tags: [system]
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    depguard:
      rules:
        only-commands-use-the-node:
          files: ["!**/cmd/**", "!**/internal/node/**", "!$test"]
          deny:
            - pkg: github.com/socchain/socchain/internal/node$
            - pkg: github.com/socchain/socchain/internal/node/
        the-node-drives-nothing:
          files: ["**/internal/node/**", "!$test"]
          deny:
            - pkg: github.com/socchain/socchain/pkg/client
            - pkg: github.com/socchain/socchain/internal/testnet
        the-count-knows-no-chain:
          files: ["**/pkg/stv/**", "**/pkg/ballot/**"]
          deny:
            - pkg: github.com/ethereum/go-ethereum
            - pkg: github.com/socchain/socchain/contracts
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
