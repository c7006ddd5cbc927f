package bench

import (
	"embed"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// Workload is a kind of transaction.
type Workload string

// The workloads.
const (
	Transfer    Workload = "transfer"     // one wei to another sender
	TransferNew Workload = "transfer-new" // one wei to an account that does not exist yet
	ERC20       Workload = "erc20"        // one token to another sender
	Create      Workload = "create"       // deploys the token contract
	Storage     Workload = "storage"      // writes one new storage slot
)

// Workloads names every workload.
var Workloads = []string{string(Transfer), string(TransferNew), string(ERC20), string(Create), string(Storage)}

// ParseWorkload finds a workload by name.
func ParseWorkload(name string) (Workload, error) {
	if !slices.Contains(Workloads, name) {
		return "", fmt.Errorf("unknown workload %q: there are %s", name, strings.Join(Workloads, ", "))
	}
	return Workload(name), nil
}

//go:embed contracts/*.bin
var compiled embed.FS

var (
	tokenCode = bytecode("BenchToken")
	storeCode = bytecode("BenchStore")

	transferSelector = crypto.Keccak256([]byte("transfer(address,uint256)"))[:4]
	writeSelector    = crypto.Keccak256([]byte("write(bytes32)"))[:4]
)

func bytecode(contract string) []byte {
	text, err := compiled.ReadFile("contracts/" + contract + ".bin")
	if err != nil {
		panic(err) // embedded at build time
	}
	return common.FromHex(strings.TrimSpace(string(text)))
}

// call is a transaction without its nonce, gas and signature.
type call struct {
	to    *common.Address
	value *big.Int
	data  []byte
}

// contractCode is what must be deployed before the workload can run, if anything.
func (w Workload) contractCode() []byte {
	switch w {
	case ERC20:
		return tokenCode
	case Storage:
		return storeCode
	default:
		return nil
	}
}

// call builds one transaction. peer is another sender, and unique is never used twice.
func (w Workload) call(contract, peer common.Address, unique common.Hash) call {
	switch w {
	case TransferNew:
		return payment(common.BytesToAddress(unique[:]), common.Big1)
	case ERC20:
		return tokenPayment(contract, peer, common.Big1)
	case Create:
		return call{data: tokenCode}
	case Storage:
		return call{to: &contract, data: slices.Concat(writeSelector, unique[:])}
	default:
		return payment(peer, common.Big1)
	}
}

func payment(to common.Address, wei *big.Int) call {
	return call{to: &to, value: wei}
}

func tokenPayment(token, to common.Address, amount *big.Int) call {
	recipient := common.LeftPadBytes(to[:], common.HashLength)
	return call{to: &token, data: slices.Concat(transferSelector, recipient, common.BigToHash(amount).Bytes())}
}
