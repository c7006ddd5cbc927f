//go:build system

package main

import "testing"

// TestSystemScripts runs the scripts that are long, or need more than Go: zsh and fish.
func TestSystemScripts(t *testing.T) { runScripts(t, "testdata/system") }
