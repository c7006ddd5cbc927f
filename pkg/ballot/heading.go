package ballot

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

// Headings of the columns that hold no preference, as table.Key gives them.
var (
	// voterHeadings is in order of preference, for a table that has several.
	voterHeadings = []string{
		"voter", "votername", "elector", "governor", "member", "name", "yourname", "fullname", "voteraddress",
		"voterid", "memberid", "address", "account", "respondent", "ballotid", "ballot", "id",
	}
	countHeadings = []string{"count", "weight", "votes", "ballots", "frequency", "numberofvotes", "numberofballots"}
	asideHeadings = []string{
		"timestamp", "time", "date", "starttime", "completiontime", "submitted", "submittedat",
		"email", "emailaddress", "note", "notes", "comment", "comments", "remark", "remarks", "nr", "row",
	}
)

var (
	ordinalWords = []string{
		"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
		"eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth",
		"eighteenth", "nineteenth", "twentieth",
	}
	ordinalText = regexp.MustCompile(`^(?:your)?(preference|pref|choice|ranking|rank)?(?:no|number)?` +
		`(\d{1,4}(st|nd|rd|th)?|` + strings.Join(ordinalWords, "|") + `)(preference|pref|choice|rank|place)?$`)
	smallExponent = regexp.MustCompile(`^\d(\.\d*)?[eE]\+?0*[0-3]$`)
	anyNumber     = regexp.MustCompile(`^\D*(\d{1,4})\D*$`)
	formQuestion  = regexp.MustCompile(`^.* \[(.+)\]$`)
)

// maxOrdinalBytes saves matching long cells against ordinalText.
const maxOrdinalBytes = 32

// isKnownHeading reports whether a cell is a heading that only a ballot table would have.
func isKnownHeading(cell string) bool {
	return namesVoters(cell) || ordinal(subject(cell)) > 0
}

func namesVoters(heading string) bool {
	key := table.Key(heading)
	return slices.Contains(voterHeadings, key) || slices.Contains(countHeadings, key)
}

// subject returns the Ann of "Rank the candidates [Ann]", as online forms head their columns.
func subject(heading string) string {
	if match := formQuestion.FindStringSubmatch(heading); match != nil {
		return strings.TrimSpace(match[1])
	}
	return heading
}

// ordinal returns the place that "2nd", "second choice" or "rank 2" names, or 0. A bare number is
// not an ordinal.
func ordinal(text string) int {
	if len(text) > maxOrdinalBytes {
		return 0
	}
	match := ordinalText.FindStringSubmatch(table.Key(text))
	if match == nil {
		return 0
	}
	before, place, suffix, after := match[1], match[2], match[3], match[4]
	if index := slices.Index(ordinalWords, place); index >= 0 {
		return index + 1
	}
	if before+suffix+after == "" {
		return 0
	}
	number, _ := strconv.Atoi(strings.TrimSuffix(place, suffix)) // at most four digits
	return number
}

// headingNumber returns the place that a heading names in any language, or 0.
func headingNumber(heading string) int {
	if place := ordinal(heading); place > 0 {
		return place
	}
	if match := anyNumber.FindStringSubmatch(heading); match != nil {
		number, _ := strconv.Atoi(match[1]) // at most four digits
		return number
	}
	return 0
}

// isBlank recognises the ways in which people leave a place on a ballot empty.
func isBlank(cell string) bool {
	switch cell {
	case "", "-", "--", "–", "—", "n/a", "N/A", "NA", "#N/A", "NULL", "null", "NaN", "undervote", "skipped":
		return true
	}
	return false
}

// parseRank reads a rank such as 2, 2.0 or 2nd. It does not check the range.
func parseRank(cell string) (rank int, is bool) {
	if startsWithDigit(strings.TrimPrefix(cell, "-")) {
		if rank, err := strconv.Atoi(trimZeroFraction(cell)); err == nil {
			return rank, true
		}
		// Some programs write every number as 2.0E+00.
		if number, err := strconv.ParseFloat(cell, 64); err == nil && smallExponent.MatchString(cell) && number == math.Trunc(number) {
			return int(number), true
		}
	}
	rank = ordinal(cell)
	return rank, rank > 0
}

func isRank(cell string) bool {
	_, is := parseRank(cell)
	return is
}
