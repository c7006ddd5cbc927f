package chain

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"syscall"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/bloom"
	"github.com/cockroachdb/pebble/v2/vfs"
)

const (
	memTableBytes = 8 << 20
	// databaseCacheBytes also pays for the two memory tables.
	databaseCacheBytes = 2*memTableBytes + 8<<20
	maxOpenTables      = 256
	// level0Depth trades reads, which bloom filters make cheap, for fewer rewrites of random keys.
	level0Depth = 8

	resyncHint = "move the data folder away and restart the node, which then syncs from its peers"
)

var errClosed = errors.New("the chain is closed")

// store is the key-value database. After any failure, also of a background task or of a read, it
// refuses all writes: a node that cannot trust its disk must stop, not vote.
type store struct {
	dir string
	log *slog.Logger

	mu     sync.RWMutex // held to use db, which panics once closed
	db     *pebble.DB
	closed bool

	failOnce sync.Once
	failed   chan struct{}
	failure  error
}

func openStore(dir string, fs vfs.FS, mustExist bool, log *slog.Logger) (*store, error) {
	s := &store{dir: dir, log: log, failed: make(chan struct{})}
	options := &pebble.Options{
		FS:                          fs,
		ErrorIfNotExists:            mustExist,
		FormatMajorVersion:          pebble.FormatWALSyncChunks, // tells a torn log tail from damage
		CacheSize:                   databaseCacheBytes,
		MemTableSize:                memTableBytes,
		MemTableStopWritesThreshold: 4,
		MaxOpenFiles:                maxOpenTables,
		L0CompactionThreshold:       level0Depth,
		L0StopWritesThreshold:       8 * level0Depth,
		Logger:                      pebbleLog{s},
		EventListener: &pebble.EventListener{
			BackgroundError: func(err error) { _ = s.fail(err) },
			DataCorruption:  func(info pebble.DataCorruptionInfo) { _ = s.fail(info.Details) },
		},
	}
	options.Levels[0].FilterPolicy = bloom.FilterPolicy(10) // deeper levels inherit it
	options.Experimental.ReadSamplingMultiplier = -1        // reads start no compaction
	err := s.guard(func() (err error) {
		s.db, err = pebble.Open(dir, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

// guard runs a task that writes. Pebble meets a failed write by panicking, by calling Fatalf or by
// retrying for ever; each becomes an error here.
func (s *store) guard(task func() error) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				_ = s.fail(fmt.Errorf("%v", cause))
			}
		}()
		if err := task(); err != nil {
			_ = s.fail(err)
		}
	}()
	select {
	case <-done:
	case <-s.failed:
	}
	return s.err()
}

// fail records the first failure, worded for an operator, and returns it.
func (s *store) fail(cause error) error {
	s.failOnce.Do(func() {
		// Pebble often passes on only the text of an error.
		says := func(errno syscall.Errno) bool { return strings.Contains(cause.Error(), errno.Error()) }
		switch {
		case says(syscall.ENOSPC) || says(syscall.EDQUOT) || says(syscall.EFBIG):
			s.failure = fmt.Errorf("the disk that holds %s is full (%w); free some space and restart the node", s.dir, cause)
		case says(syscall.EACCES) || says(syscall.EROFS) || says(syscall.EMFILE):
			s.failure = fmt.Errorf("the database in %s cannot be used (%w); mend that and restart the node", s.dir, cause)
		default:
			s.failure = fmt.Errorf("the database in %s is corrupt or unreadable (%w); %s", s.dir, cause, resyncHint)
		}
		close(s.failed)
	})
	return s.failure
}

func (s *store) err() error {
	select {
	case <-s.failed:
		return s.failure
	default:
		return nil
	}
}

// get returns nil for a key that is not there.
func (s *store) get(key []byte) ([]byte, error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.closed {
		return nil, errClosed
	}
	value, closer, err := s.db.Get(key)
	if errors.Is(err, pebble.ErrNotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, s.fail(err)
	}
	defer closer.Close()
	return bytes.Clone(value), nil
}

// need is get for a key that a sound database has.
func (s *store) need(key []byte) ([]byte, error) {
	value, err := s.get(key)
	if err == nil && value == nil {
		err = s.fail(fmt.Errorf("record %c/%x is missing", key[0], key[1:]))
	}
	return value, err
}

// write stores all that fill puts, or none of it, with one sync.
func (s *store) write(fill func(put putFunc) error) error {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.closed {
		return errClosed
	}
	if err := s.err(); err != nil {
		return err
	}
	batch := s.db.NewBatch()
	// Set fails only on an indexed batch.
	if err := fill(func(key, value []byte) { _ = batch.Set(key, value, nil) }); err != nil {
		return err
	}
	return s.guard(func() error { return errors.Join(batch.Commit(pebble.Sync), batch.Close()) })
}

// putFunc adds a record to a batch, copying both arguments.
type putFunc func(key, value []byte)

func (s *store) close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	wasClosed := s.closed
	s.closed = true
	if wasClosed || s.err() != nil { // a failed database may never finish closing
		return nil
	}
	return s.guard(s.db.Close)
}

// pebbleLog sends Pebble's messages to our log.
type pebbleLog struct{ store *store }

func (pebbleLog) Infof(string, ...any) {}

func (l pebbleLog) Errorf(format string, args ...any) {
	l.store.log.Warn("database", "message", fmt.Sprintf(format, args...))
}

// Fatalf must not return. Parking the caller, instead of exiting, lets the node stop in order.
func (l pebbleLog) Fatalf(format string, args ...any) {
	_ = l.store.fail(fmt.Errorf(format, args...))
	select {}
}
