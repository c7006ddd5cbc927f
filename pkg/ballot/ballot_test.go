package ballot_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/pkg/ballot"
	"github.com/socchain/socchain/pkg/stv"
)

func parse(t *testing.T, content string) *ballot.File {
	t.Helper()
	file, err := ballot.Parse([]byte(content), ballot.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// summary writes ballots as "2 Ann>Bob", with = after one that an equal rank ended.
func summary(file *ballot.File) string {
	var lines []string
	for _, b := range file.Ballots {
		var names []string
		for _, position := range b.Ranking {
			names = append(names, file.Candidates[position].Name)
		}
		line := fmt.Sprintf("%d %s", b.Count, strings.Join(names, ">"))
		if b.Tied {
			line += "="
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.Join(lines, "; ")
}

func workbook(t *testing.T, rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}

const (
	bltBallots = "3 2\n4 1 2 0\n2 3 0\n0\n"
	bltNames   = "\"Ann Lee\"\n\"Bob\"\n\"Cy\"\n\"Board\"\n"
	prefLib    = "# TITLE: Board\n# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n" +
		"# ALTERNATIVE NAME 1: Ann Lee\n# ALTERNATIVE NAME 2: Bob\n# ALTERNATIVE NAME 3: Cy\n"
)

var wildBLT = map[string]string{
	"classic":             bltBallots + bltNames,
	"unquoted names":      bltBallots + "Ann   Lee\nBob\nCy\nBoard",
	"name and party":      bltBallots + "\"Ann Lee\" \"Red\"\n\"Bob\" \"\"\n\"Cy\" \"Green Party\"\n\"Board\"",
	"party in the name":   bltBallots + "\"Ann Lee \"\"Red\"\"\"\n\"Bob \"\"Blue\"\"\"\n\"Cy\"\nBoard",
	"quoted twice":        bltBallots + "\"\"\"Ann Lee\"\" \"\"Red\"\"\"\n\"\"\"Bob\"\" \"\"Blue\"\"\"\n\"\"\"Cy\"\"\"\n\"\"\"Board\"\"\"",
	"alternative names":   bltBallots + "# ALTERNATIVE NAME 2: Bob\n# ALTERNATIVE NAME 1: Ann Lee\n# ALTERNATIVE NAME 3: Cy\nBoard",
	"names on one line":   bltBallots + "\"Ann Lee\" \"Bob\" \"Cy\"\n\"Board\"",
	"title on that line":  bltBallots + `"Ann Lee" "Bob" "Cy" "Board"`,
	"parties on it too":   bltBallots + `"Ann Lee" "Red" "Bob" "Blue" "Cy" "Green" "Board"`,
	"names on two lines":  bltBallots + "\"Ann Lee\" \"Bob\"\n\"Cy\"\n\"Board\"",
	"unquoted on a line":  bltBallots + "Ann Lee, Bob, Cy\nBoard",
	"all on one line":     `3 2 4 1 2 0 2 3 0 0 "Ann Lee" "Bob" "Cy" "Board"`,
	"curly quotes":        bltBallots + "“Ann Lee”\n“Bob”\n“Cy”\n“Board”",
	"padded":              strings.ReplaceAll(bltBallots+bltNames, "\n", "     \r\n  "),
	"byte-order mark":     "\ufeff" + bltBallots + bltNames,
	"Ctrl-Z":              bltBallots + strings.TrimSpace(bltNames) + "\x1a",
	"trailing commas":     strings.ReplaceAll(bltBallots+bltNames, "\n", ",,,\n"),
	"quoted numbers":      "\"3 2\"\n\"4 1 2 0\"\n\"2 3 0\"\n\"0\"\n" + bltNames,
	"text after title":    bltBallots + bltNames + "\"Source\" \"a\" \"b\"\nA: 123 votes\n4 1 0\n",
	"ballot ids":          "3 2\n(a 1) 4 1 2 0\n(b#2) 2 3 0\n0\n" + bltNames,
	"skipped ranks":       "3 2\n4 - 1 - 2 0\n2 3 - 0\n0\n" + bltNames,
	"comments":            "# by hand\n3 2 # sizes\n\n4 1 2 0# four\n# next\n2 3 0\n0 # end\n# names\n\"Ann Lee\" # first\nBob # second\n\"Cy\"\n\"Board\"",
	"block comments":      "/* a\n3 1 */\n3 2\n4 1 /* x /* y */ */ 2 0\n2 3 0\n0\n" + bltNames,
	"options":             "3 2\n[tie 3 2 1 ]\n[nick a b c]\n4 a b 0\n2 c 0\n0\n" + bltNames,
	"a count of zero":     "3 2\n4 1 2 0\n0 2 0\n2.0 3 0\n0\n" + bltNames,
	"separated by commas": "3,2,\n4,1,2,\n2,3,\n\"Candidate 1\",\"Ann Lee\",\"Red\",\n\"Candidate 2\",\"Bob\",\"Blue\",\n\"Candidate 3\",\"Cy\",\"\",\n\"\"Board\"\",",
	"PrefLib":             prefLib + "4: 1, {2}\n2: 3\n",
	"PrefLib from 0":      "# TITLE: Board\n# ALTERNATIVE NAME 0: \"Ann Lee\"\n# ALTERNATIVE NAME 1: Bob\n# ALTERNATIVE NAME 2: Cy\n4: 0,1,0\n2: 2\n",
	"old PrefLib":         "3\n1,Ann Lee \n2,Bob \n3,Cy \n6,6,2\n4,1,2\n2,3\n",
}

func TestWildFormsGiveTheSameElection(t *testing.T) {
	check := func(t *testing.T, content string) {
		file := parse(t, content)
		if got := summary(file); got != "4 Ann Lee>Bob; 2 Cy" || len(file.Candidates) != 3 {
			t.Errorf("got %q among %v", got, file.Candidates)
		}
		if file.Format == ballot.BLT && (file.Title != "Board" || file.Seats != 2) {
			t.Errorf("got the title %q and %d seats", file.Title, file.Seats)
		}
	}
	for name, content := range wildBLT {
		t.Run(name, func(t *testing.T) { check(t, content) })
	}
	t.Run("saved as a workbook", func(t *testing.T) {
		check(t, workbook(t, []any{3, 2}, []any{4, 1, 2, 0}, []any{"2 3 0"}, []any{0}, []any{"Ann Lee", "Red"}, []any{"Bob"}, []any{"Cy"}, []any{"Board"}))
	})
}

func TestNames(t *testing.T) {
	for names, want := range map[string][]string{
		"\"Ann \"\"Annie\"\" Lee\"\n\"Bob \"Bobby\" Ray\"\n\"T\"": {`Ann "Annie" Lee`, `Bob "Bobby" Ray`},
		"\"Ann\" \"Bob\"\n\"T\"\nnotes":                           {"Ann", "Bob"},
		"\"Ann\" \"Red\"\n\"Bob\" \"Blue\"\n\"T\"":                {"Ann", "Bob"},
		"\"Ann\" \"Red\"\n\"Ann\" \"Blue\"\n\"T\"":                {"Ann (Red)", "Ann (Blue)"},
		"\"Ann\" (Ind)\n\"No. #1 /* x */\"\n\"T\"":                {"Ann (Ind)", "No. #1 /* x */"},
		"\"\x1b]0;Ann\a\"\n\"\"\n\"T\"":                           {"]0;Ann", "Candidate 2"},
	} {
		if file := parse(t, "2 1\n1 1 0\n0\n"+names); !slices.Equal(file.Names(), want) || file.Title != "T" {
			t.Errorf("%q gave %q and the title %q", names, file.Names(), file.Title)
		}
	}
}

var cleanTables = map[string]string{
	"preferences":         "voter,1st,2nd,3rd\nv1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee,\n",
	"case and spaces":     "Voter , 1ST,2nd,3rd\nv1, Ann Lee ,Bob,Cy\nv2,CY,ann  lee\n",
	"title and details":   "Board election,,,\nExported,2026,,\nName,Board,,\n,,,\nvoter,1st,2nd,3rd\nv1,Ann Lee,Bob,Cy\n,,,\nv2,Cy,Ann Lee,\nTotal,2,2,1\n",
	"two header rows":     "Voter,Preferences,,\n,1st,2nd,3rd\nv1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee,\n",
	"reversed columns":    "3rd,2nd,1st,voter\nCy,Bob,Ann Lee,v1\n,Ann Lee,Cy,v2\n",
	"more columns":        "Timestamp,Name,Choice 1,Choice 2,Choice 3,Desk 7\n9:00,v1,Ann Lee,Bob,Cy,x\n9:01,v2,Cy,-,Ann Lee,y\n",
	"header stops short":  "voter,first,second,...\nv1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee\n",
	"unnumbered":          "voter,preferences\nv1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee\n",
	"bare numbers":        "voter,1,2,3\nv1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee\n",
	"another language":    "Wähler;Wahl 1;Wahl 2;Wahl 3\nv1;Ann Lee;Bob;Cy\nv2;Cy;Ann Lee;\n",
	"no header":           "v1,Ann Lee,Bob,Cy\nv2,Cy,Ann Lee\n",
	"one cell":            "voter,ranking\nv1,Ann Lee > Bob > Cy\nv2,Cy;Ann Lee;\n",
	"ranks":               "voter,Ann Lee,Bob,Cy\nv1,1,2,3\nv2,2,,1\n",
	"ranks, blank corner": "Board\n\n,,Ann Lee,Bob,Cy\n,v1,1,2,3\n,v2,3,-,1\n",
	"ranks, any heading":  "Wähler;Ann Lee;Bob;Cy\nv1;1,0;2,0;3,0\nv2;2;0;1\n",
	"ranks, reversed":     "Checked by,Cy,Bob,Ann Lee,voter\nclerk,3,2,1,v1\nclerk,1,,2,v2\n",
	"ranks from a form":   "Timestamp,Your name,Rank them [Ann Lee],Rank them [Bob],Rank them [Cy]\n9:00,v1,1st choice,2nd choice,3rd choice\n9:01,v2,2nd choice,,1st choice\n",
}

func TestTablesGiveTheSameBallots(t *testing.T) {
	check := func(t *testing.T, content string) {
		file := parse(t, content)
		if got := summary(file); got != "1 Ann Lee>Bob>Cy; 1 Cy>Ann Lee" || len(file.Candidates) != 3 {
			t.Fatalf("got %q among %v", got, file.Candidates)
		}
		if file.Ballots[0].Voter != "v1" || file.Ballots[1].Voter != "v2" {
			t.Errorf("got the voters of %v", file.Ballots)
		}
	}
	for name, content := range cleanTables {
		t.Run(name, func(t *testing.T) { check(t, content) })
	}
	t.Run("workbook", func(t *testing.T) {
		check(t, workbook(t, []any{"Board"}, nil, []any{"Voter", "Ann Lee", "Bob", "Cy"}, []any{"v1", 1, 2.0, "3"}, []any{"v2", 2, nil, 1}))
	})
}

func TestMeanings(t *testing.T) {
	for _, test := range []struct{ name, content, want, note string }{
		{"equal ranks", "3 2\n4 1 2=3 0\n2 2 = 3 1 0\n0\n" + bltNames, "4 Ann Lee=; 2 =", "6 ballots have an equal rank"},
		{"equal with the withdrawn", "3 1\n-2\n4 2=3 1 0\n0\n" + bltNames, "4 Cy>Ann Lee", ""},
		{"empty ballots", "3 2\n4 0\n1 - 0\n2 3 0\n0\n" + bltNames, "4; 1; 2 Cy", ""},
		{"ids with counts of 1", "3 2\n(a) 1 2 3 0\n(b) 1 3 0\n0\n" + bltNames, "1 Bob>Cy; 1 Cy", ""},
		{"ids without counts", "3 2\n(a) 2 3 0\n(b) 3 0\n0\n" + bltNames, "1 Bob>Cy; 1 Cy", "read as its first preference"},
		{"ids either way", "3 2\n(a) 2 3 0\n(b) 3 1 0\n0\n" + bltNames, "2 Cy; 3 Ann Lee", "read as its count"},
		{"no title", bltBallots + "A\nB\nC\n", "4 A>B; 2 C", "no title"},
		{"PrefLib ties", prefLib + "4: 1,{2,3}\n1: {1,2},3\n", "4 Ann Lee=; 1 =", "5 ballots have an equal rank"},
		{"PrefLib total", "# NUMBER VOTERS: 9\n" + prefLib + "4: 1\n", "4 Ann Lee", "declares 9 voters"},
		{"tied ranks", "voter,A,B,C\nv,1,2,2\n", "1 A=", "1 ballot has an equal rank"},
		{"tied names", "voter,1st,2nd,3rd\nv,A,B=C,D\n", "1 A=", "1 ballot has an equal rank"},
		{"exponents", "voter,A,B\nv,2.0E+00,1e0\n", "1 B>A", ""},
		{"ranks under an aside", "voter,A,B,Time\nv,2,,1\n", "1 A", `"Time", was ignored`},
		{"counts", "count,1st,2nd\n52,A,B\n8,B\n", "52 A>B; 8 B", "as many times"},
		{"no voters, preferences", "1st,2nd\nA,B\nA\n", "1 A>B; 1 A", ""},
		{"no voters, ranks", "A,B,C\n1,2,\n2,,1\n", "1 A>B; 1 C>A", ""},
		{"numbered candidates, ranks", "voter,node5,node6\nnode1,2,1\n", "1 node6>node5", ""},
		{"numbered candidates, preferences", "voter,1st,2nd\nv,7,3\n", "1 7>3", ""},
		{"numbered members, no header", "node5,node1,node2\nnode6,node2,node1\n", "1 node1>node2; 1 node2>node1", "no header"},
		{"commonest spelling", "voter,1st\na,ANN\nb,Ann\nc,Ann\nd\n", "1 Ann; 1 Ann; 1 Ann; 1", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			file := parse(t, test.content)
			notes := strings.Join(file.Notes, "; ")
			if got := summary(file); got != test.want || !strings.Contains(notes, test.note) || test.note == "" && notes != "" {
				t.Errorf("got %q with the notes %q", got, notes)
			}
		})
	}
}

func TestWithdrawn(t *testing.T) {
	for _, line := range []string{"-2 -3", "-2\n-3", "-2 -3 0", "[withdrawn 2 3]"} {
		if got := parse(t, "3 1\n"+line+"\n4 1 2 0\n0\n"+bltNames).Election().Withdrawn; !slices.Equal(got, []int{1, 2}) {
			t.Errorf("%q withdrew %v", line, got)
		}
	}
}

var faults = map[string]string{
	"no ballot names a candidate":                      "voter,1st\nv1\n",
	"holds no ballots":                                 "",
	"the file holds no ballots":                        "voter,1st,2nd\n",
	"line 2: there is no candidate \"4\"":              "3 2\n4 1 4 0\n0\n" + bltNames,
	"line 2: there is no candidate \"9\"":              "3 2\n-9\n4 1 0\n0\n" + bltNames,
	"line 2: the ballot ranks candidate 1 twice":       "3 2\n4 1 2 1 0\n0\n" + bltNames,
	"line 2: the ballot does not end with 0":           "3 2\n4 1 2\n2 3 0\n0\n" + bltNames,
	"line 2: \"1.5\" is not a whole number":            "3 2\n1.5 1 0\n0\n" + bltNames,
	"line 2: \"1.000\" is not a whole number":          "3 2\n1.000 1 0\n0\n" + bltNames,
	"line 3: a negative number":                        "3 2\n4 1 0\n-2 3 0\n0\n" + bltNames,
	"line 3: want a ballot":                            "3 2\n4 1 0\n" + bltNames,
	"line 4: a ballot comes after the lone 0":          "3 2\n4 1 0\n0\n2 3 0\n0\n" + bltNames,
	"line 2: the file ends before":                     "3 2\n4 1 0\n",
	"names 2 of its 3 candidates":                      bltBallots + "\"A\" \"Red\"\n\"B\" \"Blue\"\n",
	"line 1: 3 candidates cannot fill 4 seats":         "3 4\n",
	"line 1: the file has more than the limit of 1000": "99999999999999999999 1\n",
	"line 2: the file has more than the limit":         "3 2\n99999999999999999999999 1 0\n0\n" + bltNames,
	"line 3: the file has more than the limit":         "3 2\n999999999999 1 0\n2 1 0\n0\n" + bltNames,
	"line 7: the header names no candidate \"4\"":      prefLib + "1: 4\n",
	"line 7: a { is never closed":                      prefLib + "1: {1,2\n",
	"line 1: PrefLib data of type \"wmd\"":             "# DATA TYPE: wmd\n1,2,3\n",
	"ends after 4 of the 6 ballots":                    "3\n1,A\n2,B\n3,C\n6,6,2\n4,1,2\n",
	"line 4: \"V1\" has already voted on line 2":       "voter,1st\nv1,A\nv2,B\nV1,B\n",
	"line 2: the ballot ranks \"a\" twice":             "voter,1st,2nd\nv1,A,a\n",
	"line 3: \"x\" under \"B\" is not a rank":          "voter,A,B\nv1,1,\nv2,1,x\n",
	"line 2: \"3\" under \"B\" is not a rank":          "voter,A,B\nv1,1,3\n",
	"line 2: \"1.5\" under \"B\" is not a rank":        "voter,A,B\nv1,1,1.5\n",
	"line 2: the row has more cells":                   "voter,A,B\nv1,1,2,3\n",
	"line 1: two columns are headed \"a\"":             "voter,A,a\nv1,1,2\n",
	"line 1: column 3 holds ranks but names no":        "voter,A,,B\nv1,1,2,3\n",
	"line 1: numbers under numbers":                    "voter,1,2\nv1,2,1\n",
	"line 1: the column \"3rd\" should be preference":  "voter,1st,3rd\nv1,A,B\n",
	"line 1: cannot tell whether this row is a header": "Wähler,Erste,Zweite\nv1,A,B\n",
	"line 1: without a header, these numbers":          "v1,1,2\nv2,2,1\n",
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	for want, content := range faults {
		file, err := ballot.Parse([]byte(content), ballot.Options{})
		if err == nil {
			t.Errorf("%q was read as %s, want %s", content, summary(file), want)
		} else if !strings.Contains(err.Error(), want) || hint.Of(err) == "" {
			t.Errorf("got %v, want %s and a hint", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	var crowd strings.Builder
	for i := range stv.MaxCandidates + 1 {
		fmt.Fprintf(&crowd, "v%d,c%d\n", i, i)
	}
	for want, content := range map[string]string{
		"line 2: the line is longer than the limit of 256 KiB":             "3 2\n" + strings.Repeat("1 ", 200_000),
		"line 1002: the file has more than the limit of 1000 candidates":   "voter,1st\n" + crowd.String(),
		"line 1: the file has more than the limit of 1000 candidates":      "voter" + strings.Repeat(",c", 2000) + "\nv,1\n",
		"line 2000002: the file has more than the limit of 2000000 ballot": "3 2\n" + strings.Repeat("1 0\n", 2_000_001),
	} {
		if _, err := ballot.Parse([]byte(content), ballot.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzParse checks that whatever is accepted can be counted, and survives being written as BLT.
func FuzzParse(f *testing.F) {
	for _, samples := range []map[string]string{wildBLT, cleanTables, faults} {
		for _, content := range samples {
			f.Add([]byte(content))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := ballot.Parse(data, ballot.Options{})
		if err != nil {
			if hint.Status(err) != hint.StatusInput {
				t.Fatalf("%v is not marked as bad input", err)
			}
			return
		}
		if strings.ContainsFunc(strings.Join(file.Names(), file.Title), unicode.IsControl) {
			t.Fatalf("a control character is left in %q or %q", file.Names(), file.Title)
		}
		election := file.Election()
		election.Rule, election.Seats, election.Withdrawn = stv.BFT, 1, nil
		election.Ballots = append(election.Ballots, stv.Ballot{Ranking: []int{0}, Count: 1})
		if err := election.Validate(); err != nil && !strings.Contains(err.Error(), fmt.Sprint(uint64(stv.MaxBallots))) {
			t.Fatal(err)
		}
		var written bytes.Buffer
		if err := file.WriteBLT(&written); err != nil {
			t.Fatal(err)
		}
		again := parse(t, written.String())
		if got, want := fmt.Sprint(again.Election()), fmt.Sprint(file.Election()); got != want {
			t.Fatalf("written and read again, %s became %s", want, got)
		}
	})
}

func BenchmarkParseMillionBallots(b *testing.B) {
	var content bytes.Buffer
	content.WriteString("30 10\n")
	for i := range 1_000_000 {
		content.WriteString("1")
		for place := range 10 {
			fmt.Fprint(&content, " ", (i+7*place)%30+1)
		}
		content.WriteString(" 0\n")
	}
	content.WriteString("0\n" + strings.Repeat("name\n", 31))
	b.SetBytes(int64(content.Len()))
	for b.Loop() {
		if _, err := ballot.Parse(content.Bytes(), ballot.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
