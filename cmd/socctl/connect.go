package main

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/client"
)

// chainTimeout is the default --timeout of a command that reads a chain or sends it one call.
const chainTimeout = time.Minute

// readFlags adds to a command's own flags those that choose a chain, and --timeout.
func readFlags(timeout time.Duration, own ...cli.Flag) []cli.Flag {
	return append(own,
		&cli.StringFlag{Name: "rpc", Usage: "use the node at `URL`, not the network in --dir"},
		cmdline.TimeoutFlag(timeout))
}

// session is a command's connection to a chain, and the keys that it may sign with.
type session struct {
	client *client.Client
	out    *ui.UI
	// network is the testnet in --dir. With --rpc it is nil, unless that is a node of the same chain.
	network *testnet.Network
	key     *ecdsa.PrivateKey // from --key, or nil
}

// withChain makes an action that works on the chain at --rpc, or else on the network in --dir.
// A call that the governance contract refuses is bad input.
func withChain(action func(c *cli.Context, s *session) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		s := &session{out: output(c)}
		defer s.close()
		err := s.open(c)
		if err == nil {
			err = action(c, s)
		}
		if refusal := (*contracts.Refusal)(nil); errors.As(err, &refusal) && hint.Of(err) == "" {
			return hint.Inputf("%w", err).Hint("%s", refusal.Advice)
		}
		return adviseOnConnection(err)
	}
}

// adviseOnConnection words a failed request by the node's host alone, since the rest of a URL may
// hold an API key.
func adviseOnConnection(err error) error {
	failed, lost := errors.AsType[*url.Error](err)
	if !lost {
		return err
	}
	address, malformed := url.Parse(failed.URL)
	if malformed != nil {
		return err
	}
	request := fmt.Sprintf("%s %q", failed.Op, failed.URL)
	err = reworded{err, strings.ReplaceAll(err.Error(), request, "no answer from "+address.Host)}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		return err
	}
	return hint.Errorf("%w", err).Otherwise("check that the node is running, and any --rpc")
}

// reworded is an error with another text.
type reworded struct {
	error
	text string
}

func (r reworded) Error() string { return r.text }
func (r reworded) Unwrap() error { return r.error }

func (s *session) open(c *cli.Context) (err error) {
	if s.key, err = flagKey(c, s.out); err != nil {
		return err
	}
	if c.IsSet("rpc") {
		return s.dial(c)
	}
	if s.network, err = testnet.Open(c.String("dir")); errors.Is(err, testnet.ErrNoNetwork) {
		return hint.Errorf("%w", err).Hint("start one with 'socctl testnet up', or name one with --dir or --rpc")
	} else if err != nil {
		return err
	}
	s.network.UI = s.out
	s.client, err = s.network.Client(c.Context)
	return err
}

func (s *session) dial(c *cli.Context) error {
	// Errors name only the host, since the rest of a URL may hold an API key.
	address, err := url.Parse(c.String("rpc"))
	if err != nil || !slices.Contains([]string{"http", "https", "ws", "wss"}, address.Scheme) || address.Host == "" {
		return hint.Inputf("--rpc is not an HTTP or WebSocket URL").Hint("write it like http://127.0.0.1:8545")
	}
	if s.client, err = client.Dial(c.Context, address.String()); err == nil {
		_, err = s.client.Eth().ChainID(c.Context)
	}
	if failed := (*url.Error)(nil); errors.As(err, &failed) {
		err = failed.Err
	}
	if err != nil {
		return hint.Errorf("no answer from %s: %w", address.Host, err).Hint("check --rpc, and that the node is running")
	}
	network, err := testnet.Open(c.String("dir"))
	if err != nil {
		return nil //nolint:nilerr // --rpc needs no folder
	}
	if status, err := s.client.Status(c.Context); err == nil && status.Genesis == network.Genesis {
		s.network = network
	} else {
		network.Close()
	}
	return nil
}

func (s *session) close() {
	if s.client != nil {
		s.client.Close()
	}
	if s.network != nil {
		s.network.Close()
	}
}
