package node

import (
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/socchain/socchain/internal/socrpc"
)

const metricPrefix = "socchain_"

// metrics is what /metrics shows. docs/node.md lists it.
type metrics struct {
	registry *prometheus.Registry

	blocks, transactions                prometheus.Counter
	bytesSent, bytesReceived, badFrames prometheus.Counter
	executeSeconds, storeSeconds        prometheus.Histogram

	started     time.Time
	lastBlockAt atomic.Int64 // since started
}

func newMetrics(status func() socrpc.Status) *metrics {
	m := &metrics{registry: prometheus.NewRegistry(), started: time.Now()}
	m.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(m.registry)
	counter := func(name, help string) prometheus.Counter {
		return factory.NewCounter(prometheus.CounterOpts{Name: metricPrefix + name, Help: help})
	}
	histogram := func(name, help string) prometheus.Histogram {
		buckets := prometheus.ExponentialBuckets(0.001, 2, 14)
		return factory.NewHistogram(prometheus.HistogramOpts{Name: metricPrefix + name, Help: help, Buckets: buckets})
	}
	gauge := func(name, help string, read func(socrpc.Status) int) {
		factory.NewGaugeFunc(prometheus.GaugeOpts{Name: metricPrefix + name, Help: help}, func() float64 { return float64(read(status())) })
	}
	m.blocks = counter("blocks_total", "Blocks stored since the node started.")
	m.transactions = counter("transactions_total", "Transactions in those blocks.")
	m.bytesSent = counter("consensus_sent_bytes_total", "Bytes of votes, proposals and blocks sent.")
	m.bytesReceived = counter("link_received_bytes_total", "Bytes of frames received.")
	m.badFrames = counter("link_bad_frames_total", "Frames that could not be decoded.")
	m.executeSeconds = histogram("execute_seconds", "Time to execute a superblock.")
	m.storeSeconds = histogram("store_seconds", "Time to store a block.")
	gauge("height", "The last stored block.", func(s socrpc.Status) int { return int(s.Height) })
	gauge("epoch", "The epoch of that block's committee.", func(s socrpc.Status) int { return int(s.Epoch) })
	gauge("peers", "Linked peers.", func(s socrpc.Status) int { return s.Peers })
	gauge("governors_missing", "Governors without a link to this node.", func(s socrpc.Status) int { return len(s.Missing) })
	gauge("pool_transactions", "Waiting transactions.", func(s socrpc.Status) int { return s.Pending })
	gauge("evidence", "Governors seen to sign two blocks of one height.", func(s socrpc.Status) int { return len(s.Evidence) })
	gauge("voting", "1 if this node votes on the next block.", func(s socrpc.Status) int { return oneIf(s.Voting) })
	gauge("stalled", "1 if a block is overdue.", func(s socrpc.Status) int { return oneIf(s.Stalled) })
	return m
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (m *metrics) recordBlock(transactions int, storing time.Duration) {
	m.blocks.Inc()
	m.transactions.Add(float64(transactions))
	m.storeSeconds.Observe(storing.Seconds())
	m.lastBlockAt.Store(int64(time.Since(m.started)))
}

func (m *metrics) sinceLastBlock() time.Duration {
	return time.Since(m.started) - time.Duration(m.lastBlockAt.Load())
}
