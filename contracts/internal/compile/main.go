// Command compile builds the Solidity sources with npm's pinned solc, and writes each contract's
// ABI, bytecode and Go binding. It runs in the contracts folder:
//
//	go run ./internal/compile [-check] [CONTRACT...]
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/accounts/abi/abigen"
)

// target is a contract whose output is committed.
type target struct {
	name       string // the contract in NAME.sol
	abiFrom    string // the contract or interface whose ABI is published
	privateDir string // holds the source and output of a contract that this package does not publish
	evmVersion string
	viaIR      bool
}

var targets = []target{
	{name: "Governance", abiFrom: "IGovernance", evmVersion: "osaka", viaIR: true},
	{name: "BenchToken", abiFrom: "BenchToken", privateDir: "../internal/bench/contracts", evmVersion: "paris"},
	{name: "BenchStore", abiFrom: "BenchStore", privateDir: "../internal/bench/contracts", evmVersion: "paris"},
	{name: "Election", abiFrom: "Election", evmVersion: "london", viaIR: true}, // an old EVM, so that it runs on any chain
}

// output is a generated file.
type output struct {
	path    string
	content []byte
}

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if the committed output differs")
	flag.Parse()
	if err := run(flag.Args(), *check); err != nil {
		fmt.Fprintln(os.Stderr, "compile:", err)
		os.Exit(1)
	}
}

func run(names []string, check bool) error {
	for _, name := range names {
		if !slices.ContainsFunc(targets, func(t target) bool { return t.name == name }) {
			return fmt.Errorf("unknown contract %q", name)
		}
	}
	for _, t := range targets {
		if len(names) > 0 && !slices.Contains(names, t.name) {
			continue
		}
		outputs, err := t.build()
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		for _, out := range outputs {
			if committed, err := os.ReadFile(out.path); err == nil && bytes.Equal(committed, out.content) {
				continue
			}
			if check {
				return fmt.Errorf("contracts/%s does not match its source; run `make contracts`", out.path)
			}
			if err := os.WriteFile(out.path, out.content, 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t target) build() ([]output, error) {
	abi, bytecode, err := t.compile()
	if err != nil {
		return nil, err
	}
	var indented bytes.Buffer
	if err := json.Indent(&indented, abi, "", "  "); err != nil {
		return nil, err
	}
	outDir := cmp.Or(t.privateDir, "out")
	outputs := []output{
		{filepath.Join(outDir, t.name+".abi.json"), append(indented.Bytes(), '\n')},
		{filepath.Join(outDir, t.name+".bin"), []byte(bytecode + "\n")},
	}
	if t.privateDir != "" {
		return outputs, nil
	}
	binding, err := abigen.BindV2([]string{t.name}, []string{string(abi)}, []string{""}, "contracts", nil, nil)
	return append(outputs, output{strings.ToLower(t.name) + ".gen.go", []byte(binding)}), err
}
