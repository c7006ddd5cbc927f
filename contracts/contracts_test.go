package contracts

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestEveryErrorHasWords(t *testing.T) {
	for name, definition := range Gov.abi.Errors {
		data := append(definition.ID.Bytes()[:4], make([]byte, 32*len(definition.Inputs))...)
		refusal := Explain(data, nil)
		if refusal == nil || refusal.Message == "" || refusal.Advice == "" || strings.Contains(refusal.Message+refusal.Advice, "{") {
			t.Errorf("%s: %+v", name, refusal)
		}
		if len(data) > 4 && Explain(data[:len(data)-1], nil) != nil {
			t.Errorf("%s: explained from too few bytes", name)
		}
	}
	if len(refusals) != len(Gov.abi.Errors) {
		t.Errorf("%d errors are worded, %d exist", len(refusals), len(Gov.abi.Errors))
	}
}

func TestEveryCallIsFreeButAdvanceAndFunding(t *testing.T) {
	for name, method := range Gov.abi.Methods {
		want := !method.IsConstant() && name != "advance" && name != "fundRewards"
		if IsFreeCall(method.ID) != want || IsFreeCall(method.ID[:3]) {
			t.Errorf("%s: free should be %v", name, want)
		}
	}
}

// The ABI does not carry enumerations, so their names are written in both languages.
func TestNamesFollowTheSolidity(t *testing.T) {
	source, err := os.ReadFile("src/GovernanceTypes.sol")
	if err != nil {
		t.Fatal(err)
	}
	names := map[string]Names{
		"Role": Roles, "Electorate": Electorates, "Incumbents": IncumbentRules, "Phase": Phases, "VoidReason": VoidReasons,
		"Obstacle": Obstacles, "Setting": SettingNames, "MotionKind": MotionKinds, "MotionState": MotionStates,
	}
	enums := regexp.MustCompile(`enum (\w+) \{([^}]*)\}`).FindAllStringSubmatch(string(source), -1)
	if len(enums) != len(names) {
		t.Fatalf("%d enumerations in Solidity, %d in Go", len(enums), len(names))
	}
	for _, enum := range enums {
		got := strings.ReplaceAll(strings.Join(names[enum[1]], ","), "_", "")
		if want := strings.Join(strings.Fields(enum[2]), ""); !strings.EqualFold(got, want) {
			t.Errorf("%s: %s in Go, %s in Solidity", enum[1], got, want)
		}
	}
}
