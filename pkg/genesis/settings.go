package genesis

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
)

// Settings are the rules that governors can later change by motion. Durations are whole seconds.
type Settings struct {
	Seats                int    // 0: the size of the first committee
	Electorate           string // "committee" or "registry"
	Incumbents           string // "barred" or "allowed"
	SealedBallots        bool
	ElectionPeriodBlocks uint64        // 0: never by block count
	ElectionPeriod       time.Duration // 0: never by time
	Grace                time.Duration
	ReadyTimeout         time.Duration
	RevealTimeout        time.Duration
	VotingTimeout        time.Duration // after which an election with too few ballots is void
	MotionLifetime       time.Duration
	MinGasPrice          *big.Int // wei
	BlockReward          *big.Int // wei
}

// DefaultSettings returns the default of every setting.
func DefaultSettings() Settings {
	const day = 24 * time.Hour
	return Settings{
		Electorate:           contracts.Electorates.Of(contracts.ElectorateCommittee),
		Incumbents:           contracts.IncumbentRules.Of(contracts.IncumbentsBarred),
		ElectionPeriodBlocks: 100,
		ElectionPeriod:       4 * time.Minute,
		Grace:                10 * time.Second,
		ReadyTimeout:         30 * time.Second,
		RevealTimeout:        30 * time.Second,
		VotingTimeout:        7 * day,
		MotionLifetime:       14 * day,
		MinGasPrice:          big.NewInt(params.GWei),
		BlockReward:          big.NewInt(params.Ether / 10),
	}
}

// record converts the settings to the contract's types. The contract checks their ranges.
func (s Settings) record() (contracts.Settings, error) {
	var problem error
	require := func(ok bool, setting uint8, value any, rule string) {
		if !ok && problem == nil {
			problem = fmt.Errorf("%s cannot be %v: it %s", contracts.SettingNames.Of(setting), value, rule)
		}
	}
	choice := func(setting uint8, names contracts.Names, name string) uint8 {
		require(slices.Contains(names, name), setting, fmt.Sprintf("%q", name), "must be "+strings.Join(names, " or "))
		return uint8(slices.Index(names, name))
	}
	seconds := func(setting uint8, d time.Duration) uint32 {
		require(d >= 0 && d%time.Second == 0, setting, d, "must be a whole number of seconds, 0 or more")
		require(d/time.Second <= math.MaxUint32, setting, d, "is too long")
		return uint32(d / time.Second)
	}
	wei := func(setting uint8, amount *big.Int) *big.Int {
		if err := checkWei(amount); err != nil {
			require(false, setting, amount, err.Error())
		}
		return amount
	}
	require(s.Seats >= 0 && s.Seats <= math.MaxUint16, contracts.SettingSeats, s.Seats, "is no committee's size")
	require(s.ElectionPeriodBlocks <= math.MaxUint32, contracts.SettingElectionPeriodBlocks, s.ElectionPeriodBlocks, "is too large")
	record := contracts.Settings{
		Seats:                uint16(s.Seats),
		Electorate:           choice(contracts.SettingElectorate, contracts.Electorates, s.Electorate),
		Incumbents:           choice(contracts.SettingIncumbents, contracts.IncumbentRules, s.Incumbents),
		SealedBallots:        s.SealedBallots,
		ElectionPeriodBlocks: uint32(s.ElectionPeriodBlocks),
		ElectionPeriod:       seconds(contracts.SettingElectionPeriod, s.ElectionPeriod),
		Grace:                seconds(contracts.SettingGrace, s.Grace),
		ReadyTimeout:         seconds(contracts.SettingReadyTimeout, s.ReadyTimeout),
		RevealTimeout:        seconds(contracts.SettingRevealTimeout, s.RevealTimeout),
		VotingTimeout:        seconds(contracts.SettingVotingTimeout, s.VotingTimeout),
		MotionLifetime:       seconds(contracts.SettingMotionLifetime, s.MotionLifetime),
		MinGasPrice:          wei(contracts.SettingMinGasPrice, s.MinGasPrice),
		BlockReward:          wei(contracts.SettingBlockReward, s.BlockReward),
	}
	return record, problem
}

// SettingsOf converts the settings that the governance contract returns.
func SettingsOf(record contracts.Settings) Settings {
	seconds := func(count uint32) time.Duration { return time.Duration(count) * time.Second }
	return Settings{
		Seats:                int(record.Seats),
		Electorate:           contracts.Electorates.Of(record.Electorate),
		Incumbents:           contracts.IncumbentRules.Of(record.Incumbents),
		SealedBallots:        record.SealedBallots,
		ElectionPeriodBlocks: uint64(record.ElectionPeriodBlocks),
		ElectionPeriod:       seconds(record.ElectionPeriod),
		Grace:                seconds(record.Grace),
		ReadyTimeout:         seconds(record.ReadyTimeout),
		RevealTimeout:        seconds(record.RevealTimeout),
		VotingTimeout:        seconds(record.VotingTimeout),
		MotionLifetime:       seconds(record.MotionLifetime),
		MinGasPrice:          record.MinGasPrice,
		BlockReward:          record.BlockReward,
	}
}
