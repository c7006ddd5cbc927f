package api

import (
	"runtime"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
)

// netService is the net_ namespace.
type netService struct{ backend *backend }

func (s netService) Version() string         { return s.backend.chain.Config().ChainID.String() }
func (netService) Listening() bool           { return true }
func (s netService) PeerCount() hexutil.Uint { return hexutil.Uint(s.backend.status().Peers) }

// web3Service is the web3_ namespace.
type web3Service struct{ backend *backend }

func (s web3Service) ClientVersion() string {
	return "SocChain/" + s.backend.status().Version + "/" + runtime.GOOS + "-" + runtime.GOARCH + "/" + runtime.Version()
}

func (web3Service) Sha3(input hexutil.Bytes) hexutil.Bytes { return crypto.Keccak256(input) }
