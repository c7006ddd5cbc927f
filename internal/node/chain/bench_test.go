package chain_test

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
)

// BenchmarkBlock times Execute and Commit, with senders already recovered, as they are on a node.
func BenchmarkBlock(b *testing.B) {
	const users = 400
	hot := func(w *chaintest.World, n int) common.Address { return w.Users[(n*7+1)%users].Address }
	fresh := func(_ *chaintest.World, n int) common.Address {
		return common.BigToAddress(big.NewInt(int64(1<<32 + n)))
	}
	for _, c := range []struct {
		name      string
		transfers int
		to        func(*chaintest.World, int) common.Address
	}{{"empty", 0, hot}, {"1", 1, hot}, {"2000_hot", 2000, hot}, {"2000_new", 2000, fresh}} {
		b.Run(c.name, func(b *testing.B) {
			w, sent := started(b, users), 0
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				load := make(txs, c.transfers)
				for i := range load {
					load[i] = w.Transfer(w.Users[sent%users], c.to(w, sent))
					_, err := types.Sender(w.Signer(), load[i])
					w.Must(err)
					_, _ = load[i].Hash(), load[i].Size()
					sent++
				}
				b.StartTimer()
				pending, err := w.Execute(w.Proposals(load))
				w.Must(err)
				w.Must(w.Commit(pending, finality.Certificate{}))
				if got := len(pending.Block.Transactions()); got != c.transfers {
					b.Fatalf("%d transfers ran", got)
				}
			}
			if sent > 0 {
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(sent), "µs/transfer")
			}
		})
	}
}
