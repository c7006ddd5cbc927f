// Package quorum defines every Byzantine threshold once, and the set that counts senders.
package quorum

// MaxMembers is the largest committee. Sets are fixed-size so that counting a vote never allocates.
const MaxMembers = 256

// Faults is t, the most Byzantine members that a committee of n tolerates.
func Faults(n int) int { return max(n-1, 0) / 3 }

// Weak is t+1: any set this large holds a correct member.
func Weak(n int) int { return Faults(n) + 1 }

// Amplified is 2t+1: any set this large holds a weak quorum of correct members.
func Amplified(n int) int { return 2*Faults(n) + 1 }

// Strong is n-t: any two sets this large share a correct member. It exceeds 2t+1 unless n = 3t+1.
func Strong(n int) int { return n - Faults(n) }
