GO ?= go
TESTFLAGS ?=
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64
SEEDS ?= 20000
SEED ?= 0

LINTER_VERSION := v2.15.0
LINTER := .tools/golangci-lint-$(LINTER_VERSION)
GETH_VERSION := $(shell awk '$$1 == "github.com/ethereum/go-ethereum" { print $$2 }' go.mod)
GETH := .tools/geth-$(GETH_VERSION)
CONCURRENT := ./internal/node/... ./internal/bench/... ./internal/remote/...
CLIENTS := internal/node/api/clients/testdata

.PHONY: bench build clients install dist test test-all race soak lint help contracts contracts-check contracts-lint reference demo clean

build: ## Build the binaries into bin/
	$(GO) build -o bin/ ./cmd/...

install: ## Install socctl and socnode into GOBIN, by default ~/go/bin
	$(GO) install ./cmd/...

dist: ## Build release archives for TARGETS into dist/
	scripts/dist.sh $(TARGETS)

test: ## Run the tests that need only Go and a C compiler
	$(GO) test -count=1 $(TESTFLAGS) ./...

test-all: clients ## Run every test; needs root, npm and the packages in .ci/packages.txt
	scripts/no-skips.sh $(MAKE) test TESTFLAGS="-v -tags system -timeout 20m"
	$(MAKE) race
	$(MAKE) soak SEEDS=4000
	scripts/check-readme.sh
	scripts/check-install.sh
	$(MAKE) dist TARGETS=linux/$$($(GO) env GOHOSTARCH)
	scripts/check-archive.sh

$(CLIENTS)/runtime/node_modules: $(CLIENTS)/runtime/package-lock.json
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund && touch node_modules

$(CLIENTS)/node_modules: $(CLIENTS)/package-lock.json $(CLIENTS)/runtime/node_modules
	cd $(@D) && PATH="$$PWD/runtime/node_modules/.bin:$$PATH" npm ci --ignore-scripts --no-audit --no-fund && touch node_modules

clients: $(CLIENTS)/node_modules ## Install ethers, viem, Hardhat and Foundry for the system tests

race: ## Run the concurrent packages under the race detector
	$(GO) test -count=1 -race $$($(GO) list $(CONCURRENT) | grep -v /sim$$)

soak: ## Run the consensus simulator on SEEDS seeds, from SEED on
	$(GO) test ./internal/node/sim -run TestSeeds -count=1 -timeout 0 -seeds $(SEEDS) -seed $(SEED)

$(LINTER):
	GOBIN="$(CURDIR)/.tools" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
	mv .tools/golangci-lint $@

lint: $(LINTER) contracts-lint contracts-check ## Run every static check
	$(GO) mod tidy -diff
	$(GO) vet -tags system ./...
	$(LINTER) run ./...

reference: ## Write docs/commands.md from the commands' help
	$(GO) test ./cmd/socctl -count=1 -run TestReferenceIsCurrent -update-reference

$(GETH):
	GOBIN="$(CURDIR)/.tools" $(GO) install github.com/ethereum/go-ethereum/cmd/geth@$(GETH_VERSION)
	mv .tools/geth $@

bench: build $(GETH) ## Compare SocChain with the signature rate and geth --dev (BENCHFLAGS="--txs N --json")
	$(GO) run ./internal/bench/compare --socctl bin/socctl --geth $(GETH) $(BENCHFLAGS)

demo: build ## Start a network, elect a new committee, and clean up
	PATH="$(CURDIR)/bin:$$PATH" testnets/demo.sh

contracts/node_modules: contracts/package-lock.json
	cd contracts && npm ci --no-audit --no-fund && touch node_modules

contracts: contracts/node_modules ## Compile the Solidity and its Go bindings (ONLY=Name for one contract)
	cd contracts && $(GO) run ./internal/compile $(ONLY)

contracts-check: contracts/node_modules ## Fail if the committed output differs from the Solidity
	cd contracts && $(GO) run ./internal/compile -check

contracts-lint: contracts/node_modules ## Run solhint
	contracts/node_modules/.bin/solhint --config contracts/.solhint.json --disc --noPoster --max-warnings 0 \
		'contracts/src/**/*.sol' 'internal/bench/contracts/*.sol'

clean: ## Remove what was built
	rm -rf bin dist

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-16s %s\n", $$1, $$2 }' Makefile
