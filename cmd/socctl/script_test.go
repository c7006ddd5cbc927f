package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"socctl": main}) }

// TestScripts runs testdata/*.txtar against the real command. Besides testscript's own commands:
//
//	exits N PROGRAM ARG...   runs a program, which must end with status N
//	json PATH [REGEXP]       the last stdout is one JSON document that has PATH, matching REGEXP whole
//	jsonenv NAME PATH        sets $NAME to the value at PATH
//	ports NAME...            sets each $NAME to the first of ten free ports
//	eventually PROGRAM ARG.. runs a program until it succeeds
//
// A PATH is keys and indices joined by dots; a quoted # is a list's length, and * is all its elements.
// Lists of plain values read as their elements joined by spaces. $REPO is the repository's root.
// Every network under $WORK is taken down when its script ends.
func TestScripts(t *testing.T) { runScripts(t, "testdata") }

func runScripts(t *testing.T, dir string) {
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 dir,
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exitsCommand, "json": jsonCommand, "jsonenv": jsonenvCommand,
			"ports": portsCommand, "eventually": eventuallyCommand,
		},
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", repo)
			env.Defer(func() { downAll(t, env.WorkDir) })
			return nil
		},
	})
}

func downAll(t *testing.T, work string) {
	_ = filepath.WalkDir(work, func(path string, _ fs.DirEntry, _ error) error {
		if filepath.Base(path) == "network.json" {
			if out, err := exec.Command("socctl", "testnet", "down", "--dir", filepath.Dir(path)).CombinedOutput(); err != nil {
				t.Logf("taking down %s: %v\n%s", path, err, out)
			}
		}
		return nil
	})
}

func exitsCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits N PROGRAM ARG...")
	}
	status := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func jsonCommand(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) < 1 || len(args) > 2 {
		ts.Fatalf("usage: json PATH [REGEXP]")
	}
	value, err := lookup(stdoutDocument(ts), strings.Split(args[0], "."))
	if len(args) == 2 {
		ts.Check(err)
		if !regexp.MustCompile(`^(?s:` + args[1] + `)$`).MatchString(value) {
			err = fmt.Errorf("%s is %q, want %s", args[0], value, args[1])
		}
	}
	if !negated {
		ts.Check(err)
	} else if err == nil {
		ts.Fatalf("%s is unexpectedly %q", args[0], value)
	}
}

func jsonenvCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: jsonenv NAME PATH")
	}
	value, err := lookup(stdoutDocument(ts), strings.Split(args[1], "."))
	ts.Check(err)
	ts.Setenv(args[0], value)
}

func stdoutDocument(ts *testscript.TestScript) any {
	stdout := ts.ReadFile("stdout")
	if !json.Valid([]byte(stdout)) {
		ts.Fatalf("stdout is not one JSON document")
	}
	decoder := json.NewDecoder(strings.NewReader(stdout))
	decoder.UseNumber()
	var document any
	ts.Check(decoder.Decode(&document))
	return document
}

func lookup(value any, path []string) (string, error) {
	list, isList := value.([]any)
	if len(path) == 0 {
		if !isList {
			return fmt.Sprint(value), nil
		}
		path = []string{"*"}
	}
	key, rest := path[0], path[1:]
	if object, ok := value.(map[string]any); ok {
		if field, ok := object[key]; ok {
			return lookup(field, rest)
		}
	}
	if index, err := strconv.Atoi(key); err == nil && index >= 0 && index < len(list) {
		return lookup(list[index], rest)
	}
	if isList && key == "#" {
		return strconv.Itoa(len(list)), nil
	}
	if !isList || key != "*" {
		return "", fmt.Errorf("no %q in %v", key, value)
	}
	texts := make([]string, len(list))
	for i, element := range list {
		var err error
		if texts[i], err = lookup(element, rest); err != nil {
			return "", err
		}
	}
	return strings.Join(texts, " "), nil
}
