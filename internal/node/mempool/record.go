package mempool

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/node/recordfile"
)

// A record starts with its kind. A commit needs none: the sender's nonce tells.
const (
	kindKept         = 1 // then the sender and the transaction; replaces any with its nonce
	kindKeptPriority = 2 // the same for a governance call
	kindDropped      = 3 // then the hash

	recordOverheadBytes = 12 + 1 + common.AddressLength // the file's framing, the kind, the sender
)

type record struct {
	kind   byte
	sender common.Address // so that a restart recovers no signature again
	raw    []byte
	hash   common.Hash
	tx     *types.Transaction // set by decodeRecord only
}

func recordOf(e *entry) record {
	r := record{kind: kindKept, sender: e.account.address, raw: e.raw}
	if e.priority {
		r.kind = kindKeptPriority
	}
	return r
}

func (r record) appendTo(buffer []byte) []byte {
	buffer = append(buffer, r.kind)
	if r.kind == kindDropped {
		return append(buffer, r.hash[:]...)
	}
	return append(append(buffer, r.sender[:]...), r.raw...)
}

func decodeRecord(encoded []byte) (record, error) {
	if len(encoded) <= common.AddressLength {
		return record{}, errors.New("too short")
	}
	r, body := record{kind: encoded[0]}, encoded[1:]
	switch {
	case r.kind == kindDropped && len(body) == common.HashLength:
		r.hash = common.Hash(body)
		return r, nil
	case r.kind == kindKept || r.kind == kindKeptPriority:
		r.sender, r.raw = common.Address(body), bytes.Clone(body[common.AddressLength:])
		r.hash, r.tx = crypto.Keccak256Hash(r.raw), new(types.Transaction)
		return r, r.tx.UnmarshalBinary(r.raw)
	}
	return record{}, fmt.Errorf("kind %d with %d bytes", r.kind, len(body))
}

// restore replays the journal. No limit applies: each of these transactions was promised a place.
func (p *Pool) restore(records [][]byte) error {
	for i, encoded := range records {
		r, err := decodeRecord(encoded)
		if err != nil {
			return journalError(fmt.Errorf("%s: %w: record %d: %w", p.journal.path, recordfile.ErrCorrupt, i+1, err))
		}
		if r.kind == kindDropped {
			if e := p.entries[r.hash]; e != nil {
				p.remove(e)
			}
			continue
		}
		nonce, _, err := p.chain.Account(r.sender)
		if err != nil {
			return err
		}
		if r.tx.Nonce() >= nonce {
			e := newEntry(r.tx, r.raw, r.hash, r.kind == kindKeptPriority)
			e.kept = true
			p.put(p.accountAt(r.sender, nonce), e)
		}
	}
	return nil
}

func (p *Pool) keptRecords() []record {
	p.mu.Lock()
	defer p.mu.Unlock()
	records := make([]record, 0, p.usage.kept)
	for _, a := range p.accounts {
		for _, e := range a.txs {
			if e.kept {
				records = append(records, recordOf(e))
			}
		}
	}
	return records
}
