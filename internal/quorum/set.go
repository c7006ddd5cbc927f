package quorum

import (
	"encoding/binary"
	"fmt"
	"io"
	"iter"
	"math/bits"

	"github.com/ethereum/go-ethereum/rlp"
)

// Set holds member indices below MaxMembers. The zero value is empty.
type Set [MaxMembers / 64]uint64

// SetOf returns the set of the given members.
func SetOf(members ...int) Set {
	var s Set
	for _, member := range members {
		s.Add(member)
	}
	return s
}

// Add inserts member and reports whether it was new.
func (s *Set) Add(member int) bool {
	isNew := !s.Has(member)
	s[member/64] |= 1 << (member % 64)
	return isNew
}

// Remove takes member out.
func (s *Set) Remove(member int) { s[member/64] &^= 1 << (member % 64) }

// Has reports whether member is in the set.
func (s Set) Has(member int) bool { return s[member/64]&(1<<(member%64)) != 0 }

// Len counts the members.
func (s Set) Len() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Empty reports whether the set has no member.
func (s Set) Empty() bool { return s == Set{} }

// Union returns the members of either set.
func (s Set) Union(other Set) Set {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

// Without returns the members of s that are not in other.
func (s Set) Without(other Set) Set {
	for i := range s {
		s[i] &^= other[i]
	}
	return s
}

// Within reports whether every member is below n.
func (s Set) Within(n int) bool {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return i*64+bits.Len64(s[i]) <= n
		}
	}
	return true
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Bytes is the set as a little-endian bitmap without trailing zeros.
func (s Set) Bytes() []byte {
	bitmap := make([]byte, 0, MaxMembers/8)
	for _, word := range s {
		bitmap = binary.LittleEndian.AppendUint64(bitmap, word)
	}
	for len(bitmap) > 0 && bitmap[len(bitmap)-1] == 0 {
		bitmap = bitmap[:len(bitmap)-1]
	}
	return bitmap
}

// EncodeRLP writes the bitmap as one string.
func (s Set) EncodeRLP(w io.Writer) error { return rlp.Encode(w, s.Bytes()) }

// DecodeRLP reads the bitmap that Bytes wrote.
func (s *Set) DecodeRLP(stream *rlp.Stream) error {
	var bitmap [MaxMembers / 8]byte
	kind, size, err := stream.Kind()
	if err != nil {
		return err
	}
	if kind == rlp.Byte {
		size = 1
	}
	if size > uint64(len(bitmap)) {
		return fmt.Errorf("member bitmap of %d bytes, at most %d allowed", size, len(bitmap))
	}
	if err := stream.ReadBytes(bitmap[:size]); err != nil {
		return err
	}
	for i := range s {
		s[i] = binary.LittleEndian.Uint64(bitmap[i*8:])
	}
	return nil
}
