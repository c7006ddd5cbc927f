package roster

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

const checksummed = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed" // an example of EIP-55

func parse(content string) (*Roster, error) {
	sheet, err := table.Read([]byte(content), table.Options{Known: isColumnName})
	if err != nil {
		return nil, err
	}
	return fromTable(sheet)
}

func TestColumnsInAnyOrderAndSpelling(t *testing.T) {
	got, err := parse("Founders\nROLE;Organization;Phone;Name;Country;Link Key;Address;Endpoint;Identity\n" +
		"Governor;Acme;1;Ann Lee;GB;0x" + strings.Repeat("0", 63) + "7;" + checksummed + ";[::1]:9;AB 1\n" +
		"voter;-;2;Bob;n/a\n")
	want := &Roster{Notes: []string{`the column "Phone" was ignored`}, Members: []Member{
		{
			Line: 3, Name: "Ann Lee", Role: genesis.Governor, Identity: "AB 1", Organisation: "Acme", Jurisdiction: "GB",
			Endpoint: "[::1]:9", Address: common.HexToAddress(checksummed), LinkKey: common.Hash{31: 7},
		},
		{Line: 4, Name: "Bob", Role: genesis.Voter},
	}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

var faults = map[string]string{
	"no header row":                                   "ann,governor\n",
	`line 1: the header has no "role"`:                "name,identity\nann,77\n",
	"line 1: there are no members":                    "name,role\n",
	`line 1: the columns "org" and "Organisation"`:    "name,role,org,Organisation\n",
	`line 2: unknown role "govenor"`:                  "name,role\nann,govenor\n",
	"line 2: unknown role":                            "name,role,identity\nann,X77,voter\n",
	"line 2: the role is missing":                     "name,role\nann\n",
	"line 2: the name is missing":                     "name,role\n,voter\n",
	"line 2: the row has more cells":                  "name,role\nLee, Ann,voter\n",
	"line 2: the name is the same as the identity":    "name,role,identity\nx77,voter,X 77\n",
	"line 2: the identity is a number that a":         "name,role,identity\nann,voter,7.7E+11\n",
	`line 2: the endpoint "ann.example" is not`:       "name,role,endpoint\nann,voter,ann.example\n",
	`line 2: the endpoint "a b:1" is not`:             "name,role,endpoint\nann,voter,a b:1\n",
	"line 2: the address is not an Ethereum address":  "name,role,address\nann,voter,77 High Street\n",
	"fails its checksum":                              "name,role,address\nann,voter," + strings.Replace(checksummed, "aA", "Aa", 1),
	"line 2: the link key is not":                     "name,role,link_key\nann,voter,0x77\n",
	"same name as the member on line 2":               "name,role\nAnn Lee,voter\nANN  LEE,candidate\n",
	`line 4: "c" has the same identity as the member`: "name,role,identity\na,voter,X 77-1\nb,voter,\nc,voter,ｘ７７１\n",
	"same endpoint":                                   "name,role,endpoint\na,voter,h:1\nb,voter,H:1\n",
	"same address":                                    "name,role,address\na,voter," + checksummed + "\nb,voter," + strings.ToLower(checksummed),
}

func TestFaultsNameTheRowAndNoPersonalData(t *testing.T) {
	for want, content := range faults {
		_, err := parse(content)
		if err == nil || !strings.Contains(err.Error(), want) || hint.Status(err) != hint.StatusInput || hint.Of(err) == "" {
			t.Errorf("got %v, want %s as bad input with a hint", err, want)
		} else if strings.Contains(err.Error(), "77") {
			t.Errorf("%v repeats personal data", err)
		}
	}
}

func TestLimits(t *testing.T) {
	read, err := parse("name,role,org,country\na,governor,Acme Ltd,GB\nb,governor,ACME LTD.,FR\nc,candidate,Acme Ltd,GB\nd,governor,Bank,\n")
	if err != nil {
		t.Fatal(err)
	}
	for limits, want := range map[Limits]string{
		{}:                   "",
		{PerOrganisation: 2}: "",
		{PerOrganisation: 1}: `organisation "Acme Ltd" has 2 governors, over the limit of 1: a (line 2), b (line 3)`,
		{PerJurisdiction: 5}: "the limit per jurisdiction cannot be checked, as none is given for d (line 5)",
	} {
		if err := limits.Check(read.Members); (err == nil) != (want == "") || err != nil && err.Error() != want {
			t.Errorf("%+v: got %v, want %q", limits, err, want)
		}
	}
}

func TestFileNamesAreSafeAndDistinct(t *testing.T) {
	taken := map[string]string{}
	for _, name := range []string{"node1", "a-b", "a b", "a/b", "..", ".", "-rf", "$(id)", "Zoë", "Zoé", "李", "王", strings.Repeat("x", 300)} {
		file := FileName(name)
		if !filepath.IsLocal(file) || strings.ContainsAny(file, "/ $") || strings.ContainsAny(file[:1], ".-") || len(file) > 64 || taken[file] != "" {
			t.Errorf("%q gives %q; taken by %q", name, file, taken[file])
		}
		taken[file] = name
	}
	if FileName("Node1") != "node1" {
		t.Error("a plain name was changed")
	}
}

func FuzzRoster(f *testing.F) {
	for _, content := range faults {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		read, err := parse(content)
		if err != nil {
			if hint.Status(err) != hint.StatusInput {
				t.Fatalf("%v is not marked as bad input", err)
			}
			return
		}
		folders := map[string]bool{}
		for _, member := range read.Members {
			folder := FileName(member.Name)
			if folders[folder] || !filepath.IsLocal(folder) {
				t.Fatalf("%q gets the folder %q", member.Name, folder)
			}
			folders[folder] = true
		}
	})
}
