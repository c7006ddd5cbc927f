package transport

import (
	"bytes"
	"math"
	"math/rand/v2"
	"time"

	"github.com/socchain/socchain/internal/admin"
)

const (
	// maxBatchBytes is the most bulk that a vote waits behind before it reaches the socket.
	maxBatchBytes = 64 << 10
	// On a slow link a batch is cut to about this much time, but not below a packet.
	maxBatchTime = 10 * time.Millisecond
	// maxLineBytes stands for TCP's window: what may be on its way at once.
	maxLineBytes = 16 << 20

	packetBytes = 1448
	// TCP repairs a loss in one round trip if three later packets reveal it, and otherwise after a
	// timeout, which doubles while the packet keeps being lost.
	fastRepairPackets = 4
	minRepairTimeout  = 200 * time.Millisecond
	maxRepairs        = 6
	// timerSlack lets a late wake-up be made good, so that it does not lower the bandwidth.
	timerSlack = 2 * time.Millisecond
)

// bytesPerSecond is the link's bandwidth, lowered to what TCP achieves under its loss (the formula
// of Mathis, Semke, Mahdavi and Ott).
func bytesPerSecond(s *admin.Shaping) float64 {
	rate := math.Inf(1)
	if s.BitsPerSecond > 0 {
		rate = float64(s.BitsPerSecond) / 8
	}
	if s.Loss > 0 && s.Delay > 0 {
		rate = min(rate, packetBytes*math.Sqrt(1.5/s.Loss)/(2*s.Delay).Seconds())
	}
	return rate
}

func batchBytes(s *admin.Shaping) int {
	if s == nil {
		return maxBatchBytes
	}
	return int(min(max(bytesPerSecond(s)*maxBatchTime.Seconds(), packetBytes), maxBatchBytes))
}

// transitTime draws how long size bytes take to arrive once sent. As on TCP, loss shows as delay.
func transitTime(s *admin.Shaping, size int, random func() float64) time.Duration {
	transit := max(s.Delay+time.Duration((2*random()-1)*float64(s.Jitter)), 0)
	packets := (size + packetBytes - 1) / packetBytes
	if random() < math.Pow(1-s.Loss, float64(packets)) {
		return transit
	}
	timeout := 2*s.Delay + minRepairTimeout
	if packets >= fastRepairPackets {
		transit += 2 * s.Delay
	} else {
		transit += timeout
	}
	for repairs := 1; repairs < maxRepairs && random() < s.Loss; repairs++ {
		transit += timeout << repairs
	}
	return transit
}

// delayLine holds a shaped link's bytes until they are due. They leave in order, so a late batch
// holds up those behind it.
type delayLine struct {
	batches []delayed
	bytes   int
	freeAt  time.Time // when the last batch has been put on the wire
	paced   bool      // hasRoom last said no because of freeAt
}

type delayed struct {
	data []byte
	due  time.Time
}

// push copies batch. Without shaping it only keeps its place in the line.
func (d *delayLine) push(batch []byte, s *admin.Shaping, now time.Time) {
	due := now
	if s != nil {
		sending := time.Duration(float64(len(batch)) / bytesPerSecond(s) * float64(time.Second))
		d.freeAt = later(d.freeAt, now.Add(-timerSlack)).Add(sending)
		due = later(d.freeAt, now).Add(transitTime(s, len(batch), rand.Float64))
	}
	d.batches = append(d.batches, delayed{bytes.Clone(batch), due})
	d.bytes += len(batch)
}

func (d *delayLine) pop() []byte {
	data := d.batches[0].data
	d.batches[0] = delayed{}
	d.batches = d.batches[1:]
	d.bytes -= len(data)
	return data
}

func (d *delayLine) isEmpty() bool { return len(d.batches) == 0 }

func (d *delayLine) hasArrived() bool { return !d.isEmpty() && !time.Now().Before(d.batches[0].due) }

func (d *delayLine) hasRoom() bool {
	d.paced = !d.isEmpty() && time.Now().Before(d.freeAt)
	return !d.paced && d.bytes < maxLineBytes
}

// nextEvent is when a batch arrives or the wire comes free.
func (d *delayLine) nextEvent() (at time.Time, isWaiting bool) {
	if d.isEmpty() {
		return at, false
	}
	if d.paced && d.freeAt.Before(d.batches[0].due) {
		return d.freeAt, true
	}
	return d.batches[0].due, true
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
