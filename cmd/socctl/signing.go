package main

import (
	"crypto/ecdsa"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/internal/voting"
)

// actorFlags is signFlags for a command that one member signs.
func actorFlags(own ...cli.Flag) []cli.Flag {
	return signFlags(chainTimeout, append(own, &cli.StringFlag{Name: "as", Usage: "sign as the testnet's `MEMBER`"})...)
}

// actor returns the key of the member named by --as, or else --key.
func actor(c *cli.Context, s *session) (*ecdsa.PrivateKey, error) {
	if !c.IsSet("as") {
		if s.key == nil {
			return nil, hint.Inputf("nobody is named to sign this").Hint("give --key FILE or, on a testnet, --as MEMBER")
		}
		return s.key, nil
	}
	member, err := findMember(c, s, c.String("as"))
	if err != nil {
		return nil, err
	}
	return s.signer(member.Name, member.Account)
}

// act sends a call as the actor, and returns the actor's account once the call is final.
func act(c *cli.Context, s *session, call []byte) (common.Address, error) {
	key, err := actor(c, s)
	if err != nil {
		return common.Address{}, err
	}
	_, err = s.client.Transact(c.Context, key, call, nil)
	return keys.Address(key), err
}

// signFlags is readFlags for a command that also signs.
func signFlags(timeout time.Duration, own ...cli.Flag) []cli.Flag {
	return readFlags(timeout, append(own,
		&cli.StringFlag{Name: "key", TakesFile: true, Usage: "sign with the key in `FILE`: hex, or an Ethereum keystore"},
		&cli.StringFlag{Name: "password-file", TakesFile: true, Usage: "unlock the keystore with the first line of `FILE`"},
	)...)
}

// flagKey loads --key, asking on a terminal for a keystore's password. Without the flag it is nil.
func flagKey(c *cli.Context, out *ui.UI) (*ecdsa.PrivateKey, error) {
	path := c.String("key")
	if path == "" {
		return nil, nil
	}
	key, err := keys.UnlockAccount(path, password(c, out, "password of "+path))
	if err != nil {
		return nil, hint.Inputf("%w", err).Otherwise("give --key an account key, and --password-file if it is a keystore")
	}
	return key, nil
}

// signer returns the key of the member with that name and account: --key, or else the testnet's.
func (s *session) signer(name string, account common.Address) (*ecdsa.PrivateKey, error) {
	switch {
	case s.key != nil && keys.Address(s.key) == account:
		return s.key, nil
	case s.key != nil:
		return nil, hint.Inputf("--key is the key of %s, not of %s", keys.Address(s.key), name).Hint("give %s's own key", name)
	case s.network != nil && s.network.HoldsKey(account):
		return s.network.KeyOf(account)
	}
	return nil, hint.Inputf("there is no key to sign for %s", name).Hint("give it with --key FILE")
}

// signers returns, in order, the keys of those accounts that signer has one for.
func (s *session) signers(accounts []common.Address) []*ecdsa.PrivateKey {
	var held []*ecdsa.PrivateKey
	for _, account := range accounts {
		if key, err := s.signer(account.Hex(), account); err == nil {
			held = append(held, key)
		}
	}
	return held
}

// keyring gives the keys that the session may sign with. directory only names members in errors.
func (s *session) keyring(directory members.Directory) voting.Keyring {
	return func(account common.Address) (*ecdsa.PrivateKey, error) {
		return s.signer(directory.Name(account), account)
	}
}
