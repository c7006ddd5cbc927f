package main

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"net"
	"os"
	"os/exec"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/pkg/genesis"
)

const (
	gethStartTimeout = 2 * time.Minute
	gethPoll         = 100 * time.Millisecond
)

// withGeth runs one development node that has no peers, seeks none and listens on loopback only.
// It keeps its chain on disk and has SocChain's gas limit, so that the two do the same work.
func withGeth(ctx context.Context, binary string, use func(target bench.Target, pid int) error) error {
	dir, err := os.MkdirTemp("", "socchain-geth-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	port, err := freePort()
	if err != nil {
		return err
	}
	gasLimit := strconv.FormatUint(genesis.DefaultSpec().GasLimit, 10)
	running, stop := context.WithCancel(ctx)
	defer stop()
	var log bytes.Buffer
	geth := exec.CommandContext(running, binary,
		"--dev", "--datadir", dir, "--dev.gaslimit", gasLimit, "--miner.gaslimit", gasLimit, "--verbosity", "1",
		"--nodiscover", "--maxpeers", "0", "--nat", "none", "--ipcdisable",
		"--http", "--http.addr", "127.0.0.1", "--http.port", port, "--ws", "--ws.addr", "127.0.0.1", "--ws.port", port)
	geth.Env, geth.Stdout, geth.Stderr = []string{"HOME=" + dir}, &log, &log // no GETH_ variable may add to the flags
	if err := geth.Start(); err != nil {
		return err
	}
	ended := make(chan struct{})
	go func() {
		_ = geth.Wait() // it is killed in the end, and if it dies sooner the measurement fails
		stop()
		close(ended)
	}()
	target, err := fundedTarget(running, "http://127.0.0.1:"+port)
	if err == nil {
		err = use(target, geth.Process.Pid)
	}
	stop()
	if <-ended; err != nil {
		return hint.Errorf("%w", err).Detail(log.String())
	}
	return nil
}

func freePort() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port), listener.Close()
}

// fundedTarget waits for the node, and has its unlocked account pay a new one.
func fundedTarget(ctx context.Context, url string) (bench.Target, error) {
	ctx, cancel := context.WithTimeout(ctx, gethStartTimeout)
	defer cancel()
	key, err := crypto.GenerateKey()
	if err != nil {
		return bench.Target{}, err
	}
	node, err := ethclient.DialContext(ctx, url)
	if err != nil {
		return bench.Target{}, err
	}
	defer node.Close()
	var unlocked []common.Address
	until(ctx, func() bool { return node.Client().CallContext(ctx, &unlocked, "eth_accounts") == nil })
	if len(unlocked) == 0 {
		return bench.Target{}, fmt.Errorf("no development account at %s", url)
	}
	payment := struct {
		From  common.Address `json:"from"`
		To    common.Address `json:"to"`
		Value *hexutil.Big   `json:"value"`
	}{unlocked[0], crypto.PubkeyToAddress(key.PublicKey), (*hexutil.Big)(new(big.Int).Lsh(big.NewInt(params.Ether), 20))}
	if err := node.Client().CallContext(ctx, nil, "eth_sendTransaction", payment); err != nil {
		return bench.Target{}, err
	}
	until(ctx, func() bool {
		balance, err := node.BalanceAt(ctx, payment.To, nil)
		return err == nil && balance.Sign() > 0
	})
	return bench.Target{Endpoints: []bench.Endpoint{{URL: url}}, Funder: key}, ctx.Err()
}

func until(ctx context.Context, done func() bool) {
	for ctx.Err() == nil && !done() {
		time.Sleep(gethPoll)
	}
}
