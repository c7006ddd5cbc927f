package motions

import (
	"math/big"
	"strings"
	"testing"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
)

func TestValuesAreWrittenAsTheyAreRead(t *testing.T) {
	for argument, want := range map[string]string{
		"seats=7": "7", "electorate=registry": "1", "incumbents=barred": "0", "sealed_ballots=true": "1",
		"grace=0s": "0", "grace=10s": "10", "election_period=10m": "600", "election_period=1h0m1s": "3601",
		"voting_timeout=1h30m": "5400", "motion_lifetime=340h": "1224000",
		"min_gas_price=0 wei": "0", "min_gas_price=1.5 gwei": "1500000000", "min_gas_price=10000 gwei": "10000000000000",
		"block_reward=100 ether": "100000000000000000000", "block_reward=1.000000000000000001 ether": "1000000000000000001",
	} {
		changes, err := ParseChanges([]string{argument})
		if err != nil {
			t.Fatal(err)
		}
		change := changes[0]
		if written := contracts.SettingNames.Of(change.Setting) + "=" + change.Text(); written != argument || change.Value.String() != want {
			t.Errorf("%s is read as %s and written as %s", argument, change.Value, written)
		}
	}
}

func TestParseChangesRefuses(t *testing.T) {
	for argument, want := range map[string]string{
		"seats": "not SETTING=VALUE", "seat=3": `no motion can change "seat"`, "seats=-1": "not a whole number",
		"seats=": "not a whole number", "grace=10": "whole seconds", "grace=500ms": "whole seconds", "grace=-1s": "whole seconds",
		"electorate=all": "not committee or registry", "block_reward=0.5": "not a whole number of wei",
		"block_reward=" + strings.Repeat("9", 60) + "ether": "too large",
	} {
		if _, err := ParseChanges([]string{argument}); err == nil || !strings.Contains(err.Error(), want) || hint.Of(err) == "" {
			t.Errorf("%s: got %v, want %q and a hint", argument, err, want)
		}
	}
}

func TestValuesFollowTheSettingsOrder(t *testing.T) {
	values, err := Values(contracts.Settings{Grace: 7, MinGasPrice: big.NewInt(8), BlockReward: big.NewInt(9)})
	if err != nil || len(values) != len(contracts.SettingNames) {
		t.Fatal(values, err)
	}
	for setting, want := range map[uint8]int64{contracts.SettingGrace: 7, contracts.SettingMinGasPrice: 8, contracts.SettingSeats: 0} {
		if got := values[setting]; got.Setting != setting || got.Value.Int64() != want {
			t.Errorf("%s: got %v, want %d", contracts.SettingNames.Of(setting), got, want)
		}
	}
}
