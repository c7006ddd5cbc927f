package node

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/node/wal"
	"github.com/socchain/socchain/internal/nodeconfig"
)

var errNoAccount = errors.New("this node has no account key")

// identity is the node's keys. It is the engine's Signer.
type identity struct {
	account *ecdsa.PrivateKey // nil for an observer
	address common.Address
	link    ed25519.PrivateKey
	linkKey finality.LinkKey
	marker  string // the file that lists the chains on which the link key has run
}

func loadIdentity(config nodeconfig.Config) (id identity, err error) {
	if config.Key != "" {
		if id.account, err = keys.LoadAccount(config.Key, config.PasswordFile); err != nil {
			return identity{}, err
		}
		id.address, id.marker = keys.Address(id.account), config.LinkKey+".used"
	}
	if config.LinkKey == "" {
		id.link = keys.NewLink()
	} else if id.link, err = keys.LoadLink(config.LinkKey); err != nil {
		return identity{}, err
	}
	id.linkKey = keys.PublicLink(id.link)
	return id, nil
}

func (id identity) Sign(claim finality.Claim) (finality.Signature, error) {
	if id.account == nil {
		return finality.Signature{}, errNoAccount
	}
	return claim.Sign(id.account)
}

func (identity) SignedBy(claim finality.Claim, governor common.Address, signature finality.Signature) bool {
	return claim.SignedBy(governor, signature)
}

// vouchForLog tells a new log from a wiped one, by a marker kept with the keys. A key that has never
// run on this chain may vote at once; otherwise an empty log leaves the engine to find a safe height.
func (id identity) vouchForLog(log *wal.Log, genesis common.Hash, head uint64) error {
	if id.account == nil {
		return nil
	}
	chains, err := os.ReadFile(id.marker)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if strings.Contains(string(chains), genesis.Hex()) {
		return nil
	}
	log.SetFloor(head + 1)
	if err := log.Sync(); err != nil {
		return err
	}
	if err := atomicfile.Write(id.marker, append(chains, genesis.Hex()+"\n"...), 0o600); err != nil {
		return hint.Errorf("cannot record that the link key is in use: %w", err).
			Hint("let the node write to the link key's folder; the record keeps it from voting twice after losing its data")
	}
	return nil
}
