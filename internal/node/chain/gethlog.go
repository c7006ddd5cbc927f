package chain

import (
	"context"
	"log/slog"

	"github.com/ethereum/go-ethereum/log"
)

// routeGethLog sends go-ethereum's process-wide log to ours.
func routeGethLog(to *slog.Logger) {
	log.SetDefault(log.NewLogger(gethHandler{to.With("from", "go-ethereum").Handler()}))
}

// gethHandler keeps errors, turns warnings into debug messages, and drops the rest. go-ethereum
// warns of every RPC call that fails, which would let any client fill the log.
type gethHandler struct{ slog.Handler }

func lowered(level slog.Level) slog.Level {
	if level < slog.LevelError {
		return slog.LevelDebug
	}
	return slog.LevelError
}

func (h gethHandler) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, lowered(level))
}

func (h gethHandler) Handle(ctx context.Context, record slog.Record) error {
	record.Level = lowered(record.Level)
	return h.Handler.Handle(ctx, record)
}

func (h gethHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return gethHandler{h.Handler.WithAttrs(attrs)}
}
