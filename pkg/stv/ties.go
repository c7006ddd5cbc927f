package stv

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/crypto/sha3"
)

// direction is the sign of a comparison that the chosen candidate wins.
type direction int

const (
	lowest  direction = -1
	highest direction = 1
)

// choose returns the highest or lowest of the candidates, and the tie-breaks that it took.
func (c *counter) choose(candidates []int, want direction) (int, []Tie) {
	tied := extremes(candidates, want, func(candidate int) units { return c.rounded(&c.totals[candidate]) },
		func(a, b units) int { return a.Cmp(&b) })
	slices.Sort(tied)
	contest := contest{want: want, tied: tied}
	if c.tieBreak == ByBorda {
		narrow(&contest, Tie{By: ByBorda}, c.bordaScore, cmp.Compare, func(score uint64) string {
			return strconv.FormatUint(score, 10)
		})
	} else if !c.totals[tied[0]].IsZero() { // those with nothing now never had anything
		for i, stage := range slices.Backward(c.result.Stages) {
			total := func(candidate int) Votes { return stage.Totals[candidate] }
			narrow(&contest, Tie{By: ByEarlierStage, Stage: i + 1}, total, Votes.Cmp, Votes.String)
		}
	}
	draw := func(candidate int) string { return c.lots[candidate] }
	narrow(&contest, Tie{By: ByLot}, draw, cmp.Compare, func(lot string) string { return lot })
	return contest.tied[0], contest.ties
}

// contest is a tie being broken.
type contest struct {
	want direction
	tied []int
	ties []Tie
}

// narrow keeps those of the tied who have the wanted extreme of a value. If that tells any of them
// apart, the comparison goes on record.
func narrow[V any](c *contest, tie Tie, value func(int) V, compare func(a, b V) int, format func(V) string) {
	if len(c.tied) == 1 {
		return
	}
	kept := extremes(c.tied, c.want, value, compare)
	if len(kept) == len(c.tied) {
		return
	}
	tie.Candidates = c.tied
	for _, candidate := range c.tied {
		tie.Values = append(tie.Values, format(value(candidate)))
	}
	c.tied, c.ties = kept, append(c.ties, tie)
}

// extremes returns, in a new slice, the candidates who share the highest or lowest value.
func extremes[V any](candidates []int, want direction, value func(int) V, compare func(a, b V) int) []int {
	kept, extreme := []int{candidates[0]}, value(candidates[0])
	for _, candidate := range candidates[1:] {
		v := value(candidate)
		switch direction(compare(v, extreme)) {
		case want:
			kept, extreme = append(kept[:0], candidate), v
		case 0:
			kept = append(kept, candidate)
		}
	}
	return kept
}

// bordaScore sums, over the ballots, the number of standing candidates less the candidate's position.
func (c *counter) bordaScore(candidate int) uint64 {
	if c.borda == nil {
		c.borda = make([]uint64, c.election.Candidates)
		for _, ballot := range c.election.Ballots {
			points := uint64(c.election.Candidates - len(c.result.Withdrawn))
			for _, ranked := range ballot.Ranking {
				if c.status[ranked] != withdrawn {
					c.borda[ranked] += points * ballot.Count
					points--
				}
			}
		}
	}
	return c.borda[candidate]
}

// lot is Solidity's keccak256(abi.encode(seed, index)) in hex, which sorts as the number does.
func lot(seed [32]byte, index int) string {
	var word [32]byte
	binary.BigEndian.PutUint64(word[24:], uint64(index))
	return "0x" + hex.EncodeToString(keccak(append(seed[:], word[:]...)))
}

// ParseSeed makes a seed of any text. A number below 2^256, in decimal or in hex after 0x, is the
// seed itself; other text is hashed with Keccak-256. The empty text gives the zero seed.
func ParseSeed(text string) (seed [32]byte) {
	digits, base := text, 10
	if rest, isHex := strings.CutPrefix(text, "0x"); isHex {
		digits, base = rest, 16
	}
	if number, ok := new(big.Int).SetString(digits, base); ok && number.Sign() >= 0 && number.BitLen() <= 256 {
		number.FillBytes(seed[:])
	} else if text != "" {
		copy(seed[:], keccak([]byte(text)))
	}
	return seed
}

func keccak(data []byte) []byte {
	hash := sha3.NewLegacyKeccak256()
	hash.Write(data)
	return hash.Sum(nil)
}
