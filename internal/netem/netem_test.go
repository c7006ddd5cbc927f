package netem

import (
	"context"
	"errors"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestBuiltinTable(t *testing.T) {
	table := Builtin()
	if regions, trip := len(table.Regions()), table.RoundTrip("sa-east-1", "AP-Southeast-1"); regions != 13 || trip != 322*time.Millisecond {
		t.Errorf("%d regions, and a round trip of %v", regions, trip)
	}
	if table.RoundTrip("us-east-1", "") != 0 || table.Require("us-east-1") != nil || table.Require("us-east-9") == nil {
		t.Error("a region that is not in the table is taken for one that is")
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"clean":        "rtt,a,b,c\na,0,10.5,20\nb,10.5,0,30\nc,20,30,0\n",
		"triangle":     ",a,b,c\na,-,10.5,20\nb,,-,30\n",
		"uneven":       "rtt,a,b,c\na,0,10,20\nb,11,0,30\nc,20,30,0\n",
		"other order":  "rtt\tc\ta\tb\nA\t20 ms\t0\t10.5ms\nC\t0\t20\t30\n",
		"german excel": "\ufeffLatenzen;;;\r\n;;;\r\n;a;b;c\r\na;0;10,5;20\r\nb;10,5;0;30\r\nc;20;30;0\r\n",
	} {
		table, err := parseTable([]byte(text))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if table.RoundTrip("b", "a") != 10500*time.Microsecond || table.RoundTrip("c", "b") != 30*time.Millisecond {
			t.Errorf("%s: read as %v", name, table.trips)
		}
	}
	for text, want := range map[string]string{
		"from,to,ms\na,b,10\n":        "no row names",
		",a,b\na,0,fast\n":            `line 2: "fast"`,
		",a,b\na,0,-1\n":              `line 2: "-1"`,
		",a,b\na,0,NaN\n":             `line 2: "NaN"`,
		";a;b\na;0;1,200\n":           `line 2: "1,200"`,
		";a;b\na;0,5;1.200\n":         "both points and commas",
		",a,b\na,0,1,2\n":             "line 2: there are more figures",
		",a,b\na,0,1\na,0,2\n":        "line 3",
		",a,A\na,0,1\n":               "line 1",
		",a,b,c\na,0,1,2\nb,1,0\nc\n": `between "b" and "c"`,
	} {
		if _, err := parseTable([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add([]byte("rtt,a,b\na,0,10.5\nb,10.5,0\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if table, err := parseTable(data); err == nil {
			for pair := range table.trips {
				if trip := table.RoundTrip(pair[0], pair[1]); trip < 0 || trip > MaxRoundTrip || trip != table.RoundTrip(pair[1], pair[0]) {
					t.Errorf("%q has the round trip %v", pair, trip)
				}
			}
		}
	})
}

func TestUnits(t *testing.T) {
	for text, want := range map[string]Bandwidth{"100mbit": 100e6, "1.5 Gbit/s": 1.5e9, "8000bit": 8e3, "0": 0} {
		if got := Bandwidth(1); got.UnmarshalText([]byte(text)) != nil || got != want {
			t.Errorf("%q was read as %v", text, got)
		}
	}
	for _, text := range []string{"100", "100mbps", "100mb", "-1mbit", "1bit", "NaNmbit", ""} {
		if new(Bandwidth).UnmarshalText([]byte(text)) == nil {
			t.Errorf("the bandwidth %q was accepted", text)
		}
	}
	for text, valid := range map[string]bool{"0.5%": true, "0": true, "0.5": false, "100%": false, "-1%": false, "NaN%": false} {
		if err := new(Loss).UnmarshalText([]byte(text)); (err == nil) != valid {
			t.Errorf("the loss %q gave %v", text, err)
		}
	}
}

var paths = []Path{{
	Device: "eth0", To: netip.MustParseAddr("203.0.113.2"), LocalPorts: []int{30400}, PeerPorts: []int{30401},
	Shape: Settings{Jitter: time.Millisecond, Loss: 0.5}.Shape(77 * time.Millisecond),
}}

func TestCommands(t *testing.T) {
	const filter = "filter add dev eth0 parent 1abc: protocol ip prio 1 u32 match ip dst 203.0.113.2/32 match ip protocol 6 0xff "
	want := []string{
		"qdisc add dev eth0 root handle 1abc: htb default 0",
		"class add dev eth0 parent 1abc: classid 1abc:1 htb rate 100gbit burst 10mb cburst 10mb quantum 65536",
		"qdisc add dev eth0 parent 1abc:1 netem limit 75833 delay 38.5ms 1ms loss 0.5% rate 100000000000bit",
		filter + "match ip dport 30401 0xffff flowid 1abc:1",
		filter + "match ip sport 30400 0xffff flowid 1abc:1",
	}
	if got := Commands(0x1abc, paths); !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

// scripted is a host whose first tc run makes our root qdisc and then fails.
type scripted struct {
	Machine
	listing, failure string
	runs             [][]string
}

func (s *scripted) Qdiscs(context.Context) (string, error) { return s.listing, nil }

func (s *scripted) TC(_ context.Context, lines []string) error {
	if s.runs = append(s.runs, lines); len(s.runs) > 1 {
		return nil
	}
	s.listing = "qdisc htb 1abc: dev eth0 root refcnt 2 r2q 10 default 0\n"
	return errors.New(s.failure)
}

func TestAFailureIsUndoneAndOnlyAMissingModuleIsExcused(t *testing.T) {
	// The default of a cloud's multi-queue card, and an ingress hook, are nobody's settings.
	const stock = "qdisc mq 0: dev eth0 root\nqdisc fq_codel 0: dev eth0 parent :1 limit 10240p\n" +
		"qdisc clsact ffff: dev eth0 parent ffff:fff1\nqdisc tbf 1: dev eth1 root refcnt 2\n"
	for failure, excused := range map[string]bool{
		"Error: Specified qdisc kind is unknown.":      true,
		"RTNETLINK answers: No such file or directory": true,
		"RTNETLINK answers: No buffer space available": false,
	} {
		host := &scripted{listing: stock, failure: failure}
		err := Shaper{host, 0x1abc}.Apply(t.Context(), paths)
		if err == nil || errors.Is(err, ErrUnavailable) != excused {
			t.Errorf("%q gave %v", failure, err)
		}
		if len(host.runs) != 2 || !slices.Equal(host.runs[1], []string{"qdisc del dev eth0 root handle 1abc:"}) {
			t.Errorf("%q: ran %q", failure, host.runs)
		}
	}
}
