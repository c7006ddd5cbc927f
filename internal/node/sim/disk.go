package sim

import (
	"errors"
	"time"
)

const syncTime = 2 * time.Millisecond

var errCrash = errors.New("crashed while writing")

// disk is a log file whose node can die with only some of a write done.
type disk struct {
	node            *node
	synced, pending [][]byte
	failNext        bool
}

func (d *disk) Append(record []byte) { d.pending = append(d.pending, record) }

func (d *disk) Sync() error {
	if len(d.pending) == 0 {
		return nil
	}
	w := d.node.world
	if d.failNext {
		d.synced = append(d.synced, d.pending[:w.random.IntN(len(d.pending)+1)]...)
		return errCrash
	}
	d.node.busyUntil = w.now + syncTime
	d.synced, d.pending = append(d.synced, d.pending...), nil
	return nil
}

func (d *disk) Rewrite(records [][]byte) error {
	d.synced, d.pending = records, nil
	return nil
}
