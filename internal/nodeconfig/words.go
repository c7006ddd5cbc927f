package nodeconfig

// The values of voting.auto.
const (
	AutoVoteOff    = "off"
	AutoVoteRandom = "random"
)

// AutoVotes lists the values of voting.auto.
var AutoVotes = []string{AutoVoteOff, AutoVoteRandom}

// The ways to misbehave.
const (
	Silent     = "silent"     // sends nothing
	Equivocate = "equivocate" // tells half its peers the opposite, and signs two blocks
	Withhold   = "withhold"   // keeps bodies from some peers, and claims blocks that it never sends
	Garbage    = "garbage"    // proposes and serves nonsense
	LieTime    = "lie-time"   // proposes with a clock that is years off
	Censor     = "censor"     // never proposes a transaction
	Flood      = "flood"      // sends votes and proposals for future rounds and heights
)

// Misbehaviours lists every way to misbehave.
var Misbehaviours = []string{Silent, Equivocate, Withhold, Garbage, LieTime, Censor, Flood}
