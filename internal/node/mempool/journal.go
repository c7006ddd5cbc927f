package mempool

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/recordfile"
)

const (
	journalName = "pool.journal"
	// slackBytes is the dead weight that the journal may carry beyond twice its live records.
	slackBytes = 4 << 20
)

var (
	journalFormat = recordfile.Format{Name: "socchain-pool", Version: 1}
	errClosed     = errors.New("the node is stopping")
)

// journal writes records in the order queued. Callers that wait at the same time share one sync.
type journal struct {
	path   string
	failed chan error

	mu      sync.Mutex
	idle    sync.Cond
	busy    bool // one goroutine is using file, outside the lock
	file    *recordfile.File
	waiting []record
	queued  uint64 // records ever queued
	synced  uint64 // how many of them are on disk
	err     error
}

func openJournal(dir string) (*journal, [][]byte, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, nil, err
	}
	j := &journal{path: filepath.Join(dir, journalName), failed: make(chan error, 1)}
	j.idle.L = &j.mu
	file, records, err := recordfile.Open(j.path, journalFormat)
	if err != nil {
		return nil, nil, journalError(err)
	}
	j.file = file
	return j, records, nil
}

func journalError(err error) error {
	failure := hint.Errorf("pool journal: %w", err)
	if errors.Is(err, recordfile.ErrCorrupt) {
		return failure.Hint("restore it, or move it aside to start without the transactions that it held")
	}
	return failure
}

func (j *journal) queue(r record) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.err == nil {
		j.waiting = append(j.waiting, r)
	}
	j.queued++
}

// sync returns once everything queued before the call is on disk.
func (j *journal) sync() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	for goal := j.queued; j.synced < goal; {
		switch {
		case j.busy:
			j.idle.Wait()
		case j.err != nil:
			return j.err
		default:
			j.flush()
		}
	}
	return nil
}

func (j *journal) flush() {
	records, end := j.waiting, j.queued
	j.waiting = nil
	j.useFile(func() error {
		var scratch []byte
		for _, r := range records {
			scratch = r.appendTo(scratch[:0])
			j.file.Append(scratch)
		}
		return j.file.Sync()
	})
	if j.err == nil {
		j.synced = end
	}
}

// useFile runs write with the lock released and the file to itself.
func (j *journal) useFile(write func() error) {
	j.busy = true
	j.mu.Unlock()
	err := write()
	j.mu.Lock()
	j.busy = false
	j.idle.Broadcast()
	if err != nil {
		j.err = fmt.Errorf("pool journal: %w; free some space or mend the disk, then start the node again", err)
		j.failed <- j.err
	}
}

// tidy writes what is queued, and rewrites the file from live if most of it is dead. Records queued
// meanwhile follow the rewrite; replaying one that it already covers changes nothing.
func (j *journal) tidy(liveBytes int, live func() []record) {
	if j.sync() != nil {
		return // Failed reports it
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	for j.busy {
		j.idle.Wait()
	}
	if j.err != nil || j.file.Size() <= int64(2*liveBytes+slackBytes) {
		return
	}
	j.useFile(func() error {
		var encoded [][]byte
		for _, r := range live() {
			encoded = append(encoded, r.appendTo(nil))
		}
		return j.file.Rewrite(encoded)
	})
}

func (j *journal) close() error {
	err := j.sync()
	j.mu.Lock()
	defer j.mu.Unlock()
	for j.busy {
		j.idle.Wait()
	}
	if j.err == nil {
		j.err = errClosed
	}
	return errors.Join(err, j.file.Close())
}
