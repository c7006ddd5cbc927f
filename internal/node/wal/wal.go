// Package wal is the consensus log: everything a governor is about to say, by height, so that it
// says the same after a crash.
package wal

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/socchain/socchain/internal/node/wire"
)

// compactBytes is how much of the file may belong to finished heights.
const compactBytes = 8 << 20

// floorTag starts a floor record. No wire message has this kind.
const floorTag = 0

// File is a recordfile.File, or the simulator's disk.
type File interface {
	Append(record []byte)
	Sync() error
	Rewrite(records [][]byte) error
}

// Log is not safe for concurrent use.
type Log struct {
	file      File
	heights   map[uint64][]wire.Consensus
	liveBytes map[uint64]int
	deadBytes int
	floor     uint64
}

// New reads a log from its file's records.
func New(file File, records [][]byte) (*Log, error) {
	log := &Log{file: file, heights: map[uint64][]wire.Consensus{}, liveBytes: map[uint64]int{}}
	for i, record := range records {
		if len(record) == 9 && record[0] == floorTag {
			log.floor = binary.BigEndian.Uint64(record[1:])
			continue
		}
		message, err := wire.Decode(record)
		if err != nil {
			return nil, fmt.Errorf("consensus log record %d: %w", i, err)
		}
		entry, ok := message.(wire.Consensus)
		if !ok {
			return nil, fmt.Errorf("consensus log record %d is a %T", i, message)
		}
		log.keep(entry, len(record))
	}
	return log, nil
}

func (l *Log) keep(entry wire.Consensus, size int) {
	l.heights[entry.At()] = append(l.heights[entry.At()], entry)
	l.liveBytes[entry.At()] += size
}

// Floor is the lowest height from which the log holds all that this node has said. It is 0 when
// that is unknown, as in a new or wiped folder.
func (l *Log) Floor() uint64 { return l.floor }

// SetFloor records the floor at the next Sync.
func (l *Log) SetFloor(height uint64) {
	l.floor = height
	l.file.Append(floorRecord(height))
}

func floorRecord(height uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{floorTag}, height)
}

// Append records an echoed *wire.Body, our *wire.Votes or our *wire.Signature at the next Sync.
func (l *Log) Append(entry wire.Consensus) {
	record := wire.Encode(entry)
	l.file.Append(record)
	l.keep(entry, len(record))
}

// Sync returns once everything appended is on disk.
func (l *Log) Sync() error { return l.file.Sync() }

// Entries returns what was appended for a height, in order.
func (l *Log) Entries(height uint64) []wire.Consensus { return l.heights[height] }

// Finish forgets the heights up to committed, whose blocks and certificates are on disk. When it
// drops them from the file it raises the floor, so that losing the chain alone is safe too.
func (l *Log) Finish(committed uint64) error {
	for height, size := range l.liveBytes {
		if height <= committed {
			l.deadBytes += size
			delete(l.liveBytes, height)
			delete(l.heights, height)
		}
	}
	if l.deadBytes < compactBytes {
		return nil
	}
	l.deadBytes = 0
	l.floor = max(l.floor, committed+1)
	records := [][]byte{floorRecord(l.floor)}
	for _, height := range slices.Sorted(maps.Keys(l.heights)) {
		for _, entry := range l.heights[height] {
			records = append(records, wire.Encode(entry))
		}
	}
	return l.file.Rewrite(records)
}
