GO ?= go

.PHONY: build test demo clean

build: ## Build the binaries into bin/
	$(GO) build -o bin/ ./cmd/...

test: ## Run the tests that need only Go and a C compiler
	$(GO) test ./...

demo: build ## Start a network, elect a new committee, and clean up
	PATH="$(CURDIR)/bin:$$PATH" testnets/demo.sh

clean: ## Remove what was built
	rm -rf bin dist
