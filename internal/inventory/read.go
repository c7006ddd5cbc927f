package inventory

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
)

const (
	maxBytes       = 64 << 20
	maxMachines    = 20_000
	maxNesting     = 50 // of Ansible groups
	commandTimeout = 2 * time.Minute
)

var (
	errTooMany  = fmt.Errorf("there are more than %d hosts", maxMachines)
	errTooLarge = fmt.Errorf("it printed more than %d MiB", maxBytes>>20)
)

func (s Source) read(ctx context.Context) ([]machine, error) {
	var text, varsDir string
	var err error
	if s.File != "" {
		varsDir = filepath.Dir(s.File)
		if text, err = readFile(s.File); err != nil {
			return nil, hint.Inputf("%w", err).Hint("name a UTF-8 file; its path starts at the manifest's folder")
		}
	} else if text, err = runCommand(ctx, s.Command, s.Dir); err != nil {
		return nil, err
	}
	machines, err := parse(text, s.Network, varsDir)
	if err == nil && len(machines) > maxMachines {
		err = errTooMany
	}
	if err != nil {
		return nil, hint.Inputf("%w", err).
			Hint("give the JSON of aws ec2 describe-instances or openstack server list, or an Ansible inventory")
	}
	return machines, nil
}

func readFile(path string) (string, error) {
	content, err := boundedfile.Read(path, maxBytes)
	if unread, named := errors.AsType[*fs.PathError](err); named {
		return "", unread.Err // the caller names the path
	}
	if err != nil {
		return "", err
	}
	return table.DecodeUnicode(content)
}

func runCommand(ctx context.Context, command []string, dir string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	var stdout, stderr boundedBuffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	if err := cmd.Run(); err != nil {
		return "", hint.Errorf("%w", cmp.Or(ctx.Err(), err)).Detail(strings.TrimSpace(stderr.data.String())).
			Hint(`run it yourself to see why; no shell is used, so write command = ["program", "argument"]`)
	}
	return table.DecodeUnicode(stdout.data.Bytes()) // PowerShell writes UTF-16, for one
}

// boundedBuffer collects at most maxBytes.
type boundedBuffer struct{ data bytes.Buffer }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.data.Len()+len(p) > maxBytes {
		return 0, errTooLarge
	}
	return b.data.Write(p)
}
