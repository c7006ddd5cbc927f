package recordfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/socchain/socchain/internal/versioned"
)

// MaxRecordBytes limits one record.
const MaxRecordBytes = 16 << 20

const (
	recordHeaderBytes = 12 // length, checksum of the payload, checksum of those two
	sectorBytes       = 512
)

// ErrCorrupt marks a file that Open found damaged, and left as it was.
var ErrCorrupt = errors.New("file is corrupt")

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Format names what a file holds. It is the file's first line.
type Format struct {
	Name    string // one word
	Version int
}

func (f Format) header() []byte { return fmt.Appendf(nil, "%s %d\n", f.Name, f.Version) }

func (f Format) check(content []byte) error {
	if bytes.HasPrefix(content, f.header()) {
		return nil
	}
	var found Format
	line, _, _ := bytes.Cut(content[:min(len(content), 64)], []byte("\n"))
	if _, err := fmt.Sscan(string(line), &found.Name, &found.Version); err == nil && found.Name == f.Name && found.Version > f.Version {
		return versioned.Check("the file", found.Version, f.Version)
	}
	return fmt.Errorf("%w: it does not start as a %s file", ErrCorrupt, f.Name)
}

func appendRecord(buffer, record []byte) []byte {
	start := len(buffer)
	buffer = binary.LittleEndian.AppendUint32(buffer, uint32(len(record)))
	buffer = binary.LittleEndian.AppendUint32(buffer, crc32.Checksum(record, castagnoli))
	buffer = binary.LittleEndian.AppendUint32(buffer, crc32.Checksum(buffer[start:], castagnoli))
	return append(buffer, record...)
}

// recordAt returns the record that starts at offset. end is 0 if no sound record header is there,
// and record is nil if the payload is cut short or damaged.
func recordAt(content []byte, offset int) (record []byte, end int) {
	rest := content[offset:]
	if len(rest) < recordHeaderBytes || binary.LittleEndian.Uint32(rest[8:]) != crc32.Checksum(rest[:8], castagnoli) {
		return nil, 0
	}
	length := binary.LittleEndian.Uint32(rest)
	if length > MaxRecordBytes {
		return nil, 0
	}
	end = offset + recordHeaderBytes + int(length)
	if end > len(content) {
		return nil, end
	}
	record = content[offset+recordHeaderBytes : end : end]
	if crc32.Checksum(record, castagnoli) != binary.LittleEndian.Uint32(rest[4:]) {
		return nil, end
	}
	return record, end
}

// parse returns the whole records and the offset at which they end. What follows must look like an
// interrupted write; damage to anything that may have been synced is corruption.
func parse(content []byte, format Format) (records [][]byte, end int, err error) {
	if err := format.check(content); err != nil {
		return nil, 0, err
	}
	for end = len(format.header()); end < len(content); {
		record, next := recordAt(content, end)
		if record == nil {
			if !isTorn(content, end, next) {
				return nil, 0, fmt.Errorf("%w: damaged record at byte %d", ErrCorrupt, end)
			}
			break
		}
		records, end = append(records, record), next
	}
	return records, end, nil
}

func isTorn(content []byte, start, end int) bool {
	written := len(bytes.TrimRight(content, "\x00"))
	if end > 0 {
		// The header is sound, so the write stopped early only if the payload's last sector is missing.
		return end > len(content) || written <= max((end-1)/sectorBytes*sectorBytes, start+recordHeaderBytes)
	}
	for offset := start + 1; offset < written; offset++ {
		if record, _ := recordAt(content, offset); record != nil {
			return false
		}
	}
	return !hasDamagedHeader(content[start:])
}

// hasDamagedHeader recognises a whole record whose header alone is wrong: one of the two checksums
// still vouches for the payload.
func hasDamagedHeader(rest []byte) bool {
	if len(rest) <= recordHeaderBytes {
		return false
	}
	payload := rest[recordHeaderBytes:]
	for _, length := range []int{int(binary.LittleEndian.Uint32(rest)), len(payload)} {
		if length <= 0 || length > len(payload) {
			continue
		}
		sound := appendRecord(nil, payload[:length])
		if bytes.Equal(sound[4:8], rest[4:8]) || bytes.Equal(sound[8:12], rest[8:12]) {
			return true
		}
	}
	return false
}
