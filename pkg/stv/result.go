package stv

// Result is a finished count.
type Result struct {
	Rule  Rule
	Seats int
	Seed  [32]byte
	// Ballots is the number counted. Blank ones, which rank no standing candidate, are not among them.
	Ballots, Blank uint64
	// Withdrawn is in ascending order.
	Withdrawn []int
	Quota     Votes
	// Winners is in order of election; within a stage, the highest comes first.
	Winners []int
	Stages  []Stage
}

// Action is what moved the votes in a stage.
type Action string

// The first stage counts first preferences. Each later one moves the ballots of one candidate.
const (
	FirstPreferences Action = "first_preferences"
	Surplus          Action = "surplus"
	Exclusion        Action = "exclusion"
)

// Stage is one movement of votes and what followed from it.
type Stage struct {
	Action Action
	// From is the candidate whose ballots moved, or -1 in the first stage.
	From int
	// Moved is From's surplus, or its whole total if it was excluded.
	Moved Votes
	// Ties holds the comparisons that singled out From, in order. It is empty if the totals did.
	Ties []Tie
	// Totals is by candidate, at the end of the stage.
	Totals []Votes
	// Exhausted is all that has been lost so far, on ballots without a next preference and by
	// rounding down. With Totals it adds up to the ballots counted.
	Exhausted Votes
	// Elected met the quota in this stage.
	Elected []int
	// Remaining were elected without the quota, since they just filled the seats left.
	Remaining []int
}

// TieRule is a way to tell equal candidates apart.
type TieRule string

// Under each of these the higher value wins: its surplus goes first, or it escapes exclusion.
const (
	ByEarlierStage TieRule = "earlier_stage"
	ByBorda        TieRule = "borda"
	ByLot          TieRule = "lot"
)

// Tie is one comparison among candidates who were equal until then.
type Tie struct {
	By TieRule
	// Stage is the stage whose totals were compared, from 1, for ByEarlierStage.
	Stage      int
	Candidates []int
	// Values holds what was compared for each of Candidates: a total or a score in decimal, or a
	// lot in hex.
	Values []string
}
