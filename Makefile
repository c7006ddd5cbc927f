GO ?= go

.PHONY: build test contracts contracts-check contracts-lint demo clean

build: ## Build the binaries into bin/
	$(GO) build -o bin/ ./cmd/...

test: ## Run the tests that need only Go and a C compiler
	$(GO) test ./...

demo: build ## Start a network, elect a new committee, and clean up
	PATH="$(CURDIR)/bin:$$PATH" testnets/demo.sh

contracts/node_modules: contracts/package-lock.json
	cd contracts && npm ci --no-audit --no-fund && touch node_modules

contracts: contracts/node_modules ## Compile the Solidity and its Go bindings (ONLY=Name for one contract)
	cd contracts && $(GO) run ./internal/compile $(ONLY)

contracts-check: contracts/node_modules ## Fail if the committed output differs from the Solidity
	cd contracts && $(GO) run ./internal/compile -check

contracts-lint: contracts/node_modules ## Run solhint
	cd contracts && node_modules/.bin/solhint --disc --noPoster --max-warnings 0 'src/**/*.sol'

clean: ## Remove what was built
	rm -rf bin dist

SEEDS ?= 20000
SEED ?= 0
.PHONY: soak
soak: ## Run the consensus simulator on SEEDS seeds, from SEED on
	$(GO) test ./internal/node/sim -run TestSeeds -count=1 -timeout 0 -seeds $(SEEDS) -seed $(SEED)
