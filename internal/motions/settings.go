// Package motions reads what people propose, puts motions into words, and gathers their approvals.
package motions

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/wei"
)

// ParseChanges reads arguments such as grace=20s. The order is that of the settings, so that the
// contract recognises the same proposal however it was typed.
func ParseChanges(arguments []string) ([]contracts.Change, error) {
	var changes []contracts.Change
	for _, argument := range arguments {
		name, text, found := strings.Cut(argument, "=")
		if !found {
			return nil, hint.Inputf("%q is not SETTING=VALUE", argument).Hint("write it like grace=20s, without spaces")
		}
		setting := slices.Index(contracts.SettingNames, strings.ReplaceAll(name, "-", "_"))
		if setting < 0 {
			return nil, hint.Inputf("no motion can change %q", name).
				Hint("'socctl motion settings' lists the settings").Suggest(name, contracts.SettingNames)
		}
		value, err := parseValue(uint8(setting), text)
		if err != nil {
			return nil, hint.Inputf("%s: %w", name, err).Hint("'socctl motion settings' shows how values are written")
		}
		changes = append(changes, contracts.Change{Setting: uint8(setting), Value: value})
	}
	slices.SortStableFunc(changes, func(a, b contracts.Change) int { return int(a.Setting) - int(b.Setting) })
	return changes, nil
}

// Values lists the settings in force, in the form of changes.
func Values(settings contracts.Settings) ([]contracts.Change, error) {
	// A struct of numbers is encoded as one word for each, in the order of the settings.
	encoded, err := contracts.Gov.GetABI().Methods["settings"].Outputs.Pack(settings)
	var values []contracts.Change
	for word := range slices.Chunk(encoded, 32) {
		values = append(values, contracts.Change{Setting: uint8(len(values)), Value: new(big.Int).SetBytes(word)})
	}
	return values, err
}

// parseValue reads a value as a manifest has it.
func parseValue(setting uint8, text string) (*big.Int, error) {
	switch setting {
	case contracts.SettingSeats, contracts.SettingElectionPeriodBlocks:
		return parseCount(text)
	case contracts.SettingElectorate:
		return parseWord(text, contracts.Electorates...)
	case contracts.SettingIncumbents:
		return parseWord(text, contracts.IncumbentRules...)
	case contracts.SettingSealedBallots:
		return parseWord(text, "false", "true")
	case contracts.SettingMinGasPrice, contracts.SettingBlockReward:
		return wei.Parse(text)
	}
	return parseSeconds(text)
}

func parseWord(text string, words ...string) (*big.Int, error) {
	value := slices.Index(words, strings.ToLower(text))
	if value < 0 {
		return nil, fmt.Errorf("%q is not %s", text, strings.Join(words, " or "))
	}
	return big.NewInt(int64(value)), nil
}

func parseCount(text string) (*big.Int, error) {
	count, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return nil, fmt.Errorf("%q is not a whole number, 0 or more", text)
	}
	return new(big.Int).SetUint64(count), nil
}

func parseSeconds(text string) (*big.Int, error) {
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 || duration%time.Second != 0 {
		return nil, fmt.Errorf("%q is not a time in whole seconds, such as 30s, 4m or 48h", text)
	}
	return big.NewInt(int64(duration / time.Second)), nil
}
