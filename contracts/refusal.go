package contracts

import (
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
)

// Refusal is an error of the governance contract, put into words.
type Refusal struct {
	Name    string // of the Solidity error, such as "AlreadyVoted"
	Message string // one line that names the cause
	Advice  string // the next step
}

func (r *Refusal) Error() string { return r.Message }

// Explain puts the governance contract's revert data into words, or returns nil if the data is not one
// of its errors. name says what to call an account; if it is nil or returns "", the address is used.
func Explain(revertData []byte, name func(common.Address) string) *Refusal {
	definition, values, ok := decodeError(revertData)
	if !ok {
		return nil
	}
	var pairs []string
	for i, input := range definition.Inputs {
		text := describeArgument(input.Name, values[i], name)
		if definition.Name == "SettingOutOfRange" && i > 0 { // the rest are values of the first
			text = Change{Setting: values[0].(uint8), Value: values[i].(*big.Int)}.Text()
		}
		pairs = append(pairs, "{"+input.Name+"}", text)
	}
	filler, words := strings.NewReplacer(pairs...), refusals[definition.Name]
	return &Refusal{Name: definition.Name, Message: filler.Replace(words.message), Advice: filler.Replace(words.advice)}
}

func decodeError(data []byte) (definition *abi.Error, values []any, ok bool) {
	if len(data) < 4 {
		return nil, nil, false
	}
	definition, err := Gov.abi.ErrorByID([4]byte(data))
	if err == nil {
		values, err = definition.Inputs.Unpack(data[4:])
	}
	return definition, values, err == nil
}

func describeArgument(argument string, value any, name func(common.Address) string) string {
	switch value := value.(type) {
	case common.Address:
		if name != nil && name(value) != "" {
			return name(value)
		}
	case uint8:
		return map[string]Names{"phase": Phases, "state": MotionStates, "setting": SettingNames}[argument].Of(value)
	case uint64:
		if argument == "renewsAt" {
			return time.Unix(int64(value), 0).UTC().Format(time.RFC3339)
		}
	}
	return fmt.Sprint(value)
}

const (
	seeMembers  = "'socctl member list' shows the members"
	seeElection = "'socctl election status' shows where the election stands"
	seeMotions  = "'socctl motion list --all' shows the motions"
	ballotStays = "a voter has one ballot, and it cannot be changed"
)

// refusals words every error of IGovernance. Braces name its arguments.
var refusals = map[string]struct{ message, advice string }{
	"NotMember":         {"{account} is not a member", seeMembers},
	"NotGovernor":       {"{account} is not a sitting governor", "'socctl committee' shows who is"},
	"AlreadyMember":     {"{account} is already a member", seeMembers},
	"AlreadyLeaving":    {"{account} is already leaving", "it stays listed until its term or the open election ends"},
	"InvalidAccount":    {"{account} has an address that cannot be a member's", "give the address of the member's own key"},
	"InvalidName":       {"{account} has an unusable name", "use 1 to 64 bytes, without control characters, outer spaces or a leading 0x"},
	"InvalidRole":       {"{account} cannot join in that role", "a newcomer is a candidate or a voter; seats are won by election"},
	"InvalidEndpoint":   {"the endpoint of {account} is not host:port", "write it like node.example.org:30707"},
	"LinkKeyMissing":    {"{account} has no link key", "governors and candidates run a node, which is known by its link key"},
	"NameTaken":         {"the name of {account} is taken by {holder}", "names must differ by more than letter case"},
	"LinkKeyTaken":      {"the link key of {account} is taken by {holder}", "each node needs a link key of its own"},
	"IdentityTaken":     {"{account} has the same identity as {holder}", "one identity gets one key; the old member must leave first"},
	"TooManyVoters":     {"there can be at most {limit} voters", "remove a voter first"},
	"TooManyCandidates": {"more than {limit} candidates would stand in an election", "remove candidates; former governors stand too"},
	"TooManyGovernors":  {"a committee holds at most {limit} governors", "make the others candidates"},
	"TooManyAdmissions": {"the chain has admitted its limit of {limit} addresses", "a former member's address can be admitted again"},
	"NoGovernors":       {"there is no governor", "give at least one member the role governor"},
	"FreeCallsSpent":    {"{account} has used its {allowance} free calls of this hour", "pay for the call, or wait until {renewsAt}"},

	"UnknownElection":    {"there is no election {election}; {latest} opened so far", "'socctl election start' opens one"},
	"ElectionInProgress": {"election {election} is in progress", seeElection},
	"TooFewCandidates": {
		"too few candidates: {candidates} can stand for {seats} seats, and an election needs more candidates than seats",
		"admit candidates, or lower the seats, with 'socctl motion'",
	},
	"NoVoters":               {"the registry has no voters", "admit voters with 'socctl motion admit'"},
	"AlreadyRequested":       {"{governor} has already asked for an election", "it opens when more than a third of the governors have asked"},
	"WrongPhase":             {"election {election} does not take this now: its phase is {phase}", seeElection},
	"NotVoter":               {"{account} is not a voter in election {election}", seeElection},
	"AlreadyVoted":           {"{voter} has already voted in election {election}", ballotStays},
	"AlreadyCommitted":       {"{voter} has already cast a sealed ballot in election {election}", ballotStays},
	"NotCommitted":           {"{voter} has no sealed ballot in election {election}", seeElection},
	"EmptyCommitment":        {"the sealed ballot is empty", "commit to the hash of the election, voter, salt and ranking"},
	"CommitmentMismatch":     {"this is not the ballot that {voter} sealed in election {election}", "reveal the same ranking with the same salt"},
	"BallotTooShort":         {"the ballot ranks {ranks} candidates, and there are {needed} seats", "rank at least {needed}"},
	"BallotUnknownCandidate": {"the ballot ranks position {index}, where there is no candidate", "positions start at 0"},
	"BallotRepeatsCandidate": {"the ballot ranks the candidate at position {index} twice", "name each candidate once"},
	"BallotRanksVoter":       {"a voter cannot vote for itself", "rank only other candidates"},
	"NotWinner":              {"{account} did not win election {election}", seeElection},
	"AlreadyReady":           {"{winner} has already signalled that it is ready after election {election}", seeElection},

	"UnknownMotion":   {"there is no motion {id}; {latest} proposed so far", seeMotions},
	"MotionNotOpen":   {"motion {id} is no longer open: it has {state}", seeMotions},
	"DuplicateMotion": {"motion {id} already proposes this", "approve it with 'socctl motion approve {id}'"},
	"TooManyMotions":  {"{proposer} already has {limit} open motions", "let another member propose it, or wait until one closes"},
	"AlreadyApproved": {"{member} has already approved motion {id}", "'socctl motion show {id}' shows who has approved"},
	"NotApproved":     {"{member} has not approved motion {id}", "'socctl motion show {id}' shows who has approved"},
	"NoChanges":       {"the motion changes no setting", "'socctl motion settings' shows the values in force"},
	"RepeatedSetting": {"the motion sets {setting} twice", "give each setting once"},
	"SettingOutOfRange": {
		"{setting} cannot be {value}: it must be from {least} to {most}", "choose a value in that range",
	},

	"NoRewards":      {"{account} has no rewards to withdraw", "governors earn them while they sit"},
	"PaymentRefused": {"{account} did not accept the payment", "its code must accept plain ether within 50,000 gas"},
}
