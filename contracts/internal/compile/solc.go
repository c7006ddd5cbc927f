package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	solcPath      = "node_modules/.bin/solcjs"
	optimizerRuns = 1000

	// These warnings are about the size limits on deployment, which do not bind code placed in genesis.
	codeSizeWarning     = "5574"
	initcodeSizeWarning = "3860"
)

// request and response are the parts of solc's standard JSON that the build uses.
type request struct {
	Language string            `json:"language"`
	Sources  map[string]source `json:"sources"`
	Settings struct {
		EVMVersion string `json:"evmVersion"`
		ViaIR      bool   `json:"viaIR"`
		Optimizer  struct {
			Enabled bool `json:"enabled"`
			Runs    int  `json:"runs"`
		} `json:"optimizer"`
		Metadata struct {
			AppendCBOR bool `json:"appendCBOR"` // off, so that editing a comment leaves the bytecode alone
		} `json:"metadata"`
		OutputSelection map[string]map[string][]string `json:"outputSelection"`
	} `json:"settings"`
}

type source struct {
	Content string `json:"content"`
}

type response struct {
	Errors []struct {
		Code    string `json:"errorCode"`
		Message string `json:"formattedMessage"`
	} `json:"errors"`
	Contracts map[string]map[string]struct {
		ABI json.RawMessage `json:"abi"`
		EVM struct {
			Bytecode struct {
				Object string `json:"object"`
			} `json:"bytecode"`
		} `json:"evm"`
	} `json:"contracts"`
}

func sourcePath(contract string) string { return "src/" + contract + ".sol" }

// compile returns the target's ABI and its creation code in hex. Warnings count as errors.
func (t target) compile() (abi []byte, bytecode string, err error) {
	content, err := os.ReadFile(filepath.Join(cmp.Or(t.privateDir, "src"), t.name+".sol"))
	if err != nil {
		return nil, "", err
	}
	req := request{Language: "Solidity", Sources: map[string]source{sourcePath(t.name): {string(content)}}}
	req.Settings.EVMVersion, req.Settings.ViaIR = t.evmVersion, t.viaIR
	req.Settings.Optimizer.Enabled, req.Settings.Optimizer.Runs = true, optimizerRuns
	req.Settings.OutputSelection = map[string]map[string][]string{
		"*":                {"*": {"abi"}},
		sourcePath(t.name): {t.name: {"evm.bytecode.object"}},
	}
	resp, err := solc(req)
	if err != nil {
		return nil, "", err
	}
	var problems []string
	for _, problem := range resp.Errors {
		if problem.Code != codeSizeWarning && problem.Code != initcodeSizeWarning {
			problems = append(problems, problem.Message)
		}
	}
	if len(problems) > 0 {
		return nil, "", errors.New(strings.Join(problems, ""))
	}
	return resp.Contracts[sourcePath(t.abiFrom)][t.abiFrom].ABI,
		resp.Contracts[sourcePath(t.name)][t.name].EVM.Bytecode.Object, nil
}

func solc(req request) (response, error) {
	input, err := json.Marshal(req)
	if err != nil {
		return response{}, err
	}
	// solcjs exits without draining a pipe, so its answer goes to a file.
	answer, err := os.CreateTemp("", "solc-*.json")
	if err != nil {
		return response{}, err
	}
	defer os.Remove(answer.Name())
	defer answer.Close()
	cmd := exec.Command(solcPath, "--standard-json", "--base-path", ".")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), answer, os.Stderr
	if err := cmd.Run(); err != nil {
		return response{}, fmt.Errorf("%w (`npm ci` in contracts/ installs solc)", err)
	}
	printed, err := os.ReadFile(answer.Name())
	if err != nil {
		return response{}, err
	}
	var resp response
	err = json.Unmarshal(printed[max(bytes.IndexByte(printed, '{'), 0):], &resp) // notices may come first
	return resp, err
}
