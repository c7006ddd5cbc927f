package main

import (
	"bytes"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
)

// export writes the file that a flag names, if it names one, but never over the command's input.
func export(c *cli.Context, flag string, write func(io.Writer) error) error {
	path := c.String(flag)
	if path == "" {
		return nil
	}
	source, _ := os.Stat(c.Args().First())
	if target, err := os.Stat(path); err == nil && os.SameFile(source, target) {
		return hint.Inputf("--%s would overwrite the ballot file %s", flag, path).Hint("name another file")
	}
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	if err := atomicfile.Write(path, content.Bytes(), 0o644); err != nil {
		return hint.Errorf("%w", err).Hint("give --%s a file in a folder that exists and can be written", flag)
	}
	return nil
}
