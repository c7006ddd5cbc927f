package ballot

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

// WriteBLT writes the file as plain BLT, which any counter reads. Voters are left out, since
// counters disagree on how a ballot's id is written, and a tied ballot is written up to its tie.
func (f *File) WriteBLT(w io.Writer) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprintf(out, "%d %d\n", len(f.Candidates), f.Seats)
	var withdrawn []string
	for position, candidate := range f.Candidates {
		if candidate.Withdrawn {
			withdrawn = append(withdrawn, fmt.Sprint(-position-1))
		}
	}
	if withdrawn != nil {
		fmt.Fprintln(out, strings.Join(withdrawn, " "))
	}
	for _, ballot := range f.Ballots {
		if ballot.Count == 0 { // would end the ballots
			continue
		}
		fmt.Fprint(out, ballot.Count)
		for _, position := range ballot.Ranking {
			fmt.Fprintf(out, " %d", position+1)
		}
		fmt.Fprintln(out, " 0")
	}
	fmt.Fprintln(out, "0")
	for _, name := range f.Names() {
		fmt.Fprintln(out, quote(name))
	}
	fmt.Fprintln(out, quote(f.Title))
	return out.Flush()
}

func quote(text string) string {
	return `"` + strings.ReplaceAll(table.Clean(text), `"`, `""`) + `"`
}
