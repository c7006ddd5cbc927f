package chain

import "github.com/cockroachdb/pebble/v2/vfs"

const (
	MaxWastedGas     = maxWastedGas
	RecordCacheBytes = recordCacheBytes
)

var BlockTime = blockTime

func (c *Config) SetDisk(disk vfs.FS) { c.disk = disk }

// Flush moves what is in memory and in the log into table files.
func (c *Chain) Flush() error { return c.store.db.Flush() }

// ForgetNode deletes a trie node, as a damaged database might lose it.
func (c *Chain) ForgetNode(hash [32]byte) error { return c.store.db.Delete(trieTable.of(hash), nil) }

func (c *Chain) CachedRecordBytes() int { return c.records.bytes }
