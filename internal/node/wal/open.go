package wal

import (
	"errors"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/recordfile"
)

// format is the log file's name and version. A record is a wire frame, or a floor.
var format = recordfile.Format{Name: "socchain-consensus-log", Version: 1}

// Open reads or creates the log at path, and returns it with the function that closes it.
func Open(path string) (*Log, func() error, error) {
	file, records, err := recordfile.Open(path, format)

	const advice = "move the file away and restart: the node then sits out the heights at which it may have voted"
	if errors.Is(err, recordfile.ErrCorrupt) {
		return nil, nil, hint.Errorf("%w", err).Hint(advice)
	}
	if err != nil {
		return nil, nil, err
	}
	log, err := New(file, records)
	if err != nil {
		return nil, nil, hint.Errorf("%s: %w", path, errors.Join(err, file.Close())).Hint(advice)
	}
	return log, file.Close, nil
}
