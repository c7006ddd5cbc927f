// Package cmdline runs a tree of urfave/cli commands with SocChain's conventions: flags anywhere on
// the line, one-line errors with hints, fixed exit statuses, and help that fits 80 columns.
//
// It reads these fields of a cli.Command: Name, Aliases, Usage (one line), Description, ArgsUsage
// (such as "FILE [NODE...]", which is enforced), UsageText (the examples), Flags, Subcommands,
// Hidden and Action. The root's flags belong to every command; other flags are not inherited.
package cmdline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/ui"
)

const timeoutName = "timeout"

// TimeoutFlag is --timeout. A command that has it runs with that deadline on its context.
func TimeoutFlag(limit time.Duration) cli.Flag {
	return &cli.DurationFlag{Name: timeoutName, Value: limit, Usage: "give up after `DURATION`; 0 waits for ever"}
}

// Main runs the process's command line and returns its exit status. Ctrl-C and SIGTERM cancel the
// command's context; a second one ends the process.
func Main(root *cli.Command) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	err := Run(ctx, root, os.Args[1:], os.Stdout)
	if err != nil {
		err = advise(err)
		ui.New(false).Fail(err)
	}
	return hint.Status(err)
}

// advise gives a next step to the errors that any command can meet.
func advise(err error) error {
	if errors.Is(err, context.Canceled) {
		return hint.Errorf("interrupted").Hint("%s", hint.Of(err))
	}
	if _, onDisk := errors.AsType[*fs.PathError](err); onDisk {
		return hint.Errorf("%w", err).Otherwise("check the path, this user's rights to it, and the disk's free space")
	}
	return err
}

// Run runs the command that words name. Help goes to out.
func Run(ctx context.Context, root *cli.Command, words []string, out io.Writer) error {
	call, err := parse(root, words)
	if err != nil {
		return err
	}
	command := call.path.command()
	if call.help || command.Action == nil {
		_, err := io.WriteString(out, call.path.help())
		return err
	}
	if err := call.check(); err != nil {
		return err
	}
	app := &cli.App{
		Name:           call.path.String(),
		Flags:          call.path.flags(),
		Action:         withTimeout(command.Action),
		HideHelp:       true,
		Writer:         out,
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError: func(_ *cli.Context, err error, _ bool) error {
			return call.path.misuse("%w", err)
		},
	}
	return app.RunContext(ctx, call.ordered())
}

func withTimeout(action cli.ActionFunc) cli.ActionFunc {
	return func(c *cli.Context) error {
		limit := c.Duration(timeoutName)
		if limit == 0 {
			return action(c)
		}
		ctx, cancel := context.WithTimeout(c.Context, limit)
		defer cancel()
		c.Context = ctx
		err := action(c)
		if !errors.Is(err, context.DeadlineExceeded) || ctx.Err() == nil {
			return err
		}
		return timedOut(c.App.Name, err, limit)
	}
}

// timedOut replaces Go's words for an expired context with the user's.
func timedOut(command string, err error, limit time.Duration) error {
	next := hint.Of(err)
	if next == "" {
		next = "allow longer with --timeout"
	}
	message := strings.ReplaceAll(err.Error(), context.DeadlineExceeded.Error(), fmt.Sprintf("timed out after %s", limit))
	if strings.HasPrefix(message, "timed out") {
		message = "'" + command + "' " + message
	}
	return hint.Missedf("%s", message).Detail(hint.DetailOf(err)).Hint("%s", next)
}
