package manifest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/roster"
)

// Limits on what a manifest may generate. The genesis has limits of its own.
const (
	MaxNodesPerRole = 255
	MaxAccounts     = 10_000
)

// badValue is a mistake in the value of one key.
type badValue struct{ key, problem string }

func (b *badValue) Error() string { return b.key + " " + b.problem }

// invalid reports a bad value of a dotted key. Load adds the line.
func invalid(key, format string, args ...any) *hint.Error {
	return hint.Inputf("%w", &badValue{key, fmt.Sprintf(format, args...)}).
		Hint("see docs/manifest.md for the keys and their values")
}

// Validate returns the first mistake in the manifest. Call it again after changing a value.
func (m *Manifest) Validate() error {
	g, nodes := m.Governance, m.Nodes
	return cmp.Or(
		within("version", m.Version, 1, Version),
		notNegative("chain_id", m.ChainID),
		notNegative("chain.gas_limit", m.Chain.GasLimit),
		notNegative("governance.election_period_blocks", g.ElectionPeriodBlocks),
		within("governance.seats", g.Seats, 0, MaxNodesPerRole),
		oneOf("governance.electorate", g.Electorate, contracts.Electorates...),
		oneOf("governance.incumbents", g.Incumbents, contracts.IncumbentRules...),
		wholeSeconds("governance.election_period", g.ElectionPeriod),
		wholeSeconds("governance.grace", g.Grace),
		wholeSeconds("governance.ready_timeout", g.ReadyTimeout),
		wholeSeconds("governance.reveal_timeout", g.RevealTimeout),
		wholeSeconds("governance.voting_timeout", g.VotingTimeout),
		wholeSeconds("governance.motion_lifetime", g.MotionLifetime),
		oneOf("governance.auto_vote", g.AutoVote, nodeconfig.AutoVotes...),
		m.Chain.validate(),
		within("nodes.governors", nodes.Governors, 1, MaxNodesPerRole),
		within("nodes.candidates", nodes.Candidates, 0, MaxNodesPerRole),
		within("nodes.observers", nodes.Observers, 0, MaxNodesPerRole),
		within("nodes.voters", nodes.Voters, 0, MaxNodesPerRole),
		oneOf("nodes.log_level", nodes.LogLevel, "debug", "info", "warn", "error"),
		m.validateMisbehaviour(),
		m.Accounts.validate(),
		m.validateDNS(),
		m.validateRemote(),
	)
}

func (c Chain) validate() error {
	if c.Heartbeat < time.Millisecond { // a bare number is read as nanoseconds
		return invalid("chain.heartbeat", "cannot be %s", c.Heartbeat).Hint(`give it a unit, as in "1s"`)
	}
	return nil
}

func (m *Manifest) validateMisbehaviour() error {
	for _, name := range slices.Sorted(maps.Keys(m.Node)) {
		for _, way := range m.Node[name].Misbehave {
			if err := oneOf("node."+name+".misbehave", way, nodeconfig.Misbehaviours...); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a Accounts) validate() error {
	for _, address := range slices.Sorted(maps.Keys(a.Fund)) {
		if _, err := roster.ParseAddress(address); err != nil {
			return invalid("accounts.fund", "has a bad key: %v", err).Hint("%s", hint.Of(err))
		}
	}
	return within("accounts.count", a.Count, 0, MaxAccounts)
}

func (m *Manifest) validateDNS() error {
	if dns := m.DNS; (dns.Server == "") != (dns.Name == "") {
		return invalid("dns", "needs both server and name")
	}
	return nil
}

func within[T cmp.Ordered](key string, value, least, most T) error {
	if value < least || value > most {
		return invalid(key, "must be from %v to %v, not %v", least, most, value)
	}
	return nil
}

// notNegative catches a negative number, which the TOML library wraps round.
func notNegative(key string, value uint64) error {
	if int64(value) < 0 {
		return invalid(key, "cannot be negative")
	}
	return nil
}

func oneOf(key, value string, allowed ...string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return invalid(key, "cannot be %q", value).Hint("use one of: %s", strings.Join(allowed, ", ")).Suggest(value, allowed)
}

// wholeSeconds suits the contract, whose clock is the block's timestamp.
func wholeSeconds(key string, length time.Duration) error {
	if length < 0 || length%time.Second != 0 {
		return invalid(key, "must be a whole number of seconds, not %s", length).Hint(`write it like "10s" or "4m"`)
	}
	return nil
}
