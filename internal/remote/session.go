package remote

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the host's script
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/shellword"
)

const (
	// stepTimeout limits one step of the host's script, none of which should take long.
	stepTimeout = 2 * time.Minute
	// maxOutput is how much of a step's output is kept.
	maxOutput = 4 << 20
	// lossAttempts is how often a step is begun if the connection breaks under it.
	lossAttempts = 2
)

// hostScript holds the steps that run on a host, as shell functions.
//
//go:embed host.sh
var hostScript string

var errLost = errors.New("the SSH connection was lost")

// stepError is a step that ran and failed.
type stepError struct {
	status int
	stderr string
}

func (e *stepError) Error() string {
	return cmp.Or(strings.Join(strings.Fields(e.stderr), " "), fmt.Sprintf("exit status %d", e.status))
}

// script returns the program that runs one step. The braces keep a step from reading the program
// as its input, and from running at all if the program arrives cut short.
func script(folder, step string, args ...string) string {
	return fmt.Sprintf("%s\n{ dir=%s; step_%s %s; } </dev/null\n", hostScript, shellword.Quote(folder), step, shellword.Quote(args...))
}

// step runs a function of the host's script and returns what it printed. The script goes to sh on
// standard input, so the login shell, which may be any, has nothing to interpret.
func (h *Host) step(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, stepTimeout)
	defer cancel()
	var stdout, stderr cappedBuffer
	err := again(ctx, func() error {
		stdout, stderr = cappedBuffer{}, cappedBuffer{}
		return h.conn.run(ctx, "sh -s", strings.NewReader(script(h.folder, name, args...)), &stdout, &stderr)
	})
	if exit := (*ssh.ExitError)(nil); errors.As(err, &exit) {
		err = &stepError{status: exit.ExitStatus(), stderr: stderr.data.String()}
	}
	if err != nil {
		return "", err
	}
	return stdout.data.String(), nil
}

// again repeats work, which must be safe to repeat, if the connection broke under it.
func again(ctx context.Context, work func() error) error {
	err := work()
	for try := 1; try < lossAttempts && errors.Is(err, errLost) && ctxtime.Sleep(ctx, firstPause) == nil; try++ {
		err = work()
	}
	return err
}

// withClient runs work, which opens one session, once the connection has room for it.
func (c *conn) withClient(ctx context.Context, work func(*ssh.Client) error) error {
	if err := c.sessions.Acquire(ctx, 1); err != nil {
		return err
	}
	defer c.sessions.Release(1)
	client, err := c.client(ctx)
	if err != nil {
		return err
	}
	// A silent host does not answer the closing of a session, so work is left to end by itself,
	// at the latest when the keep-alive gives up.
	result := make(chan error, 1)
	go func() { result <- work(client) }()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// run runs a command to its end. A non-zero status is an *ssh.ExitError.
func (c *conn) run(ctx context.Context, command string, stdin io.Reader, stdout, stderr io.Writer) error {
	return c.withClient(ctx, func(client *ssh.Client) error {
		session, err := client.NewSession()
		if err != nil {
			return c.lost(err)
		}
		defer session.Close()
		defer context.AfterFunc(ctx, func() {
			_ = session.Signal(ssh.SIGTERM) // old servers ignore it; the closed input then ends the command
			session.Close()
		})()
		session.Stdin, session.Stdout, session.Stderr = stdin, stdout, stderr
		err = session.Run(command)
		if exit := (*ssh.ExitError)(nil); err == nil || errors.As(err, &exit) {
			return err
		}
		return c.lost(err)
	})
}

func (c *conn) lost(cause error) error {
	return hint.Errorf("%w (%s: %s)", errLost, c.target.endpoint(), cause.Error()).
		Hint("check the host and run the command again")
}

// cappedBuffer keeps the first maxOutput bytes.
type cappedBuffer struct{ data bytes.Buffer }

func (b *cappedBuffer) Write(p []byte) (int, error) {
	b.data.Write(p[:min(len(p), maxOutput-b.data.Len())])
	return len(p), nil
}
