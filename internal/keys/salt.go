package keys

import (
	"crypto/ecdsa"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/binary"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// BallotSalt is the salt of a voter's sealed ballot in one election of one chain. It is derived
// from the voter's key, so it cannot be lost, and revealing it tells nothing about the next one.
func BallotSalt(key *ecdsa.PrivateKey, genesis common.Hash, election uint64) common.Hash {
	mac := hmac.New(sha256.New, crypto.FromECDSA(key))
	mac.Write([]byte("SocChain ballot salt"))
	mac.Write(binary.BigEndian.AppendUint64(genesis[:], election))
	return common.Hash(mac.Sum(nil))
}
