package transport

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func decodeFrames(stream []byte, limit int) (frames [][]byte, err error) {
	segments := decoder{source: bytes.NewReader(stream), limit: func() int { return limit }}
	for {
		s, err := segments.next()
		if err != nil {
			return frames, err
		}
		if s.kind == kindFrame {
			frames = append(frames, s.body)
		}
	}
}

func TestVoteOvertakesABulkFrameThatHasBegun(t *testing.T) {
	var q queue
	body := bytes.Repeat([]byte("body"), 1000)
	q.push(Bulk, segment{kindFrame, body})
	stream := q.fill(nil, 100)
	q.push(Votes, segment{kindFrame, []byte("vote")})
	for q.bytes > 0 {
		stream = append(stream, q.fill(nil, 100)...)
	}
	frames, err := decodeFrames(stream, len(body))
	if !errors.Is(err, io.EOF) || len(frames) != 2 || string(frames[0]) != "vote" || !bytes.Equal(frames[1], body) {
		t.Fatalf("%d frames, %v", len(frames), err)
	}
}

func TestMalformedSegmentsEndTheLink(t *testing.T) {
	begin := appendHeader(nil, kindBegin, 2)
	for name, stream := range map[string][]byte{
		"unknown kind":        appendHeader(nil, 99, 0),
		"oversized frame":     appendHeader(nil, kindFrame, 101),
		"oversized beginning": appendHeader(nil, kindBegin, 101),
		"short ping":          appendHeader(nil, kindPing, 1),
		"part of nothing":     appendHeader(nil, kindPart, 1),
		"two beginnings":      append(bytes.Clone(begin), begin...),
		"part beyond its end": appendHeader(bytes.Clone(begin), kindPart, 3),
	} {
		if _, err := decodeFrames(stream, 100); !errors.Is(err, errLimit) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzSegments(f *testing.F) {
	var q queue
	q.push(Votes, segment{kindPing, make([]byte, pingBytes)})
	q.push(Bulk, segment{kindFrame, []byte("a frame in two parts")})
	f.Add(q.fill(q.fill(nil, 20), 100))
	f.Fuzz(func(t *testing.T, stream []byte) {
		frames, _ := decodeFrames(stream, 64)
		for _, frame := range frames {
			if len(frame) > min(64, len(stream)) {
				t.Fatalf("a frame of %d bytes", len(frame))
			}
		}
	})
}

func FuzzHello(f *testing.F) {
	f.Add(hello{Version, common.Hash{1}, answerFull}.encode())
	f.Add([]byte("GET / HTTP/1.1\r\n"))
	f.Fuzz(func(t *testing.T, encoded []byte) {
		h, err := readHello(bytes.NewReader(encoded))
		if err != nil {
			return
		}
		if h.version == Version && !bytes.HasPrefix(encoded, h.encode()) || (h.answer.err() == nil) != (h.answer == answerYes) {
			t.Fatalf("%x decodes to %+v", encoded, h)
		}
	})
}
