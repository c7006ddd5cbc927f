package transport

import (
	"encoding/binary"
	"fmt"
	"io"
)

// After the handshake a link carries segments: a kind, a length of three bytes, and that many bytes.
const (
	kindFrame    byte = iota + 1 // a whole frame
	kindBegin                    // the length is that of a frame to come in parts; no bytes follow
	kindPart                     // the next bytes of that frame
	kindPing                     // pingBytes to send back
	kindPong                     // a ping's bytes
	kindWanted                   // the sender has this link as a target
	kindUnwanted                 // it no longer has

	headerBytes = 4
	pingBytes   = 8
)

type segment struct {
	kind byte
	body []byte
}

func (s segment) cost() int { return max(len(s.body), minSegmentCost) }

func appendHeader(buffer []byte, kind byte, length int) []byte {
	return binary.BigEndian.AppendUint32(buffer, uint32(kind)<<24|uint32(length))
}

func (s segment) appendTo(buffer []byte) []byte {
	return append(appendHeader(buffer, s.kind, len(s.body)), s.body...)
}

// queue is what waits to be written to one link.
type queue struct {
	classes [Bulk + 1][]segment
	bytes   int
	offset  int // how much of the first bulk frame has gone
}

func (q *queue) push(class Class, s segment) {
	q.classes[class] = append(q.classes[class], s)
	q.bytes += s.cost()
}

func (q *queue) pop(class Class) {
	waiting := q.classes[class]
	q.bytes -= waiting[0].cost()
	waiting[0] = segment{}
	if len(waiting) == 1 {
		q.classes[class] = waiting[:0] // the usual case, which reuses the slot
	} else {
		q.classes[class] = waiting[1:]
	}
}

// fill encodes about limit bytes into buffer: votes, then as much bulk as fits.
func (q *queue) fill(buffer []byte, limit int) []byte {
	for len(buffer) < limit && len(q.classes[Votes]) > 0 {
		buffer = q.classes[Votes][0].appendTo(buffer)
		q.pop(Votes)
	}
	for len(buffer) < limit && len(q.classes[Bulk]) > 0 {
		frame, room := q.classes[Bulk][0], limit-len(buffer)
		if q.offset == 0 && len(frame.body) <= room {
			buffer = frame.appendTo(buffer)
			q.pop(Bulk)
			continue
		}
		if q.offset == 0 {
			buffer = appendHeader(buffer, kindBegin, len(frame.body))
		}
		end := min(q.offset+room, len(frame.body))
		buffer = segment{kindPart, frame.body[q.offset:end]}.appendTo(buffer)
		if q.offset = end; end == len(frame.body) {
			q.offset = 0
			q.pop(Bulk)
		}
	}
	return buffer
}

// decoder reads segments and puts frames together from their parts.
type decoder struct {
	source  io.Reader
	limit   func() int // the largest frame allowed now
	header  [headerBytes]byte
	partial []byte // its capacity is the frame's length
}

// next returns the next segment. The last part of a frame comes out as the whole frame.
func (d *decoder) next() (segment, error) {
	if _, err := io.ReadFull(d.source, d.header[:]); err != nil {
		return segment{}, err
	}
	kind, length := d.header[0], int(binary.BigEndian.Uint32(d.header[:])&(1<<24-1))
	if limit := d.limit(); length > limit {
		return segment{}, fmt.Errorf("%w: a frame of %d bytes, at most %d allowed", errLimit, length, limit)
	}
	switch {
	case kind == kindFrame,
		(kind == kindPing || kind == kindPong) && length == pingBytes,
		(kind == kindWanted || kind == kindUnwanted) && length == 0:
		body := make([]byte, length)
		_, err := io.ReadFull(d.source, body)
		return segment{kind, body}, err
	case kind == kindBegin && d.partial == nil && length > 0:
		d.partial = make([]byte, 0, length)
		return segment{kind: kind}, nil
	case kind == kindPart && length > 0 && length <= cap(d.partial)-len(d.partial):
		start := len(d.partial)
		d.partial = d.partial[:start+length]
		if _, err := io.ReadFull(d.source, d.partial[start:]); err != nil || len(d.partial) < cap(d.partial) {
			return segment{kind: kind}, err
		}
		frame := segment{kindFrame, d.partial}
		d.partial = nil
		return frame, nil
	}
	return segment{}, fmt.Errorf("%w: unexpected segment of kind %d and length %d", errLimit, kind, length)
}
