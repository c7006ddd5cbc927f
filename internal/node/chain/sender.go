package chain

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// CacheSender makes tx remember a sender that this node recovered before.
func CacheSender(signer types.Signer, tx *types.Transaction, sender common.Address) {
	_, _ = types.Sender(knownSender{signer, sender}, tx) // knownSender cannot fail
}

// knownSender is a signer with the answer given.
type knownSender struct {
	types.Signer
	sender common.Address
}

func (s knownSender) Sender(*types.Transaction) (common.Address, error) { return s.sender, nil }
