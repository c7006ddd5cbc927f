package inventory

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/socchain/socchain/internal/hint"
)

func find(t *testing.T, source Source) []Host {
	t.Helper()
	hosts, _, err := source.Hosts(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return hosts
}

func file(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "inventory")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func want(t *testing.T, got []Host, hosts ...Host) {
	t.Helper()
	if !slices.Equal(got, hosts) {
		t.Errorf("got  %+v\nwant %+v", got, hosts)
	}
}

var (
	gov9     = Host{Name: "gov9", Address: "203.0.113.9", PublicAddress: "203.0.113.9", PrivateAddress: "10.0.0.9", Region: "us-east-1", Network: "us-east-1/vpc-1"}
	gov10    = Host{Name: "gov10", Address: "10.0.1.10", PrivateAddress: "10.0.1.10", Region: "us-west-2", Network: "us-west-2/vpc-2"}
	untagged = Host{Name: "i-0untagged", Address: "203.0.113.5", PublicAddress: "203.0.113.5", PrivateAddress: "10.0.2.5", Region: "us-gov-west-1", Network: "us-gov-west-1"}
)

func TestAWS(t *testing.T) {
	const path = "testdata/aws.json"
	hosts, stopped, err := Source{File: path}.Hosts(t.Context())
	if want(t, hosts, gov9, gov10, untagged); err != nil || !slices.Equal(stopped, []string{"gov11"}) {
		t.Errorf("stopped: %v, %v", stopped, err)
	}
	want(t, find(t, Source{File: path, Names: []string{"gov*"}}), gov9, gov10)
	want(t, find(t, Source{File: path, Names: []string{"i-0b"}}), gov10)
	want(t, find(t, Source{File: path, Tags: map[string]string{"team": "*red"}}), gov9)
	want(t, find(t, Source{Command: []string{"cat", "aws.json"}, Dir: "testdata", Tags: map[string]string{"team": "*"}}), gov9, gov10)
	if host := find(t, Source{File: path, Connect: "private"})[0]; host.Address != "10.0.0.9" {
		t.Errorf("SSH goes to %s", host.Address)
	}

	text, _ := os.ReadFile(path)
	powershell, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(string(text), "\n", "\r\n"))
	want(t, find(t, Source{File: file(t, powershell)}), gov9, gov10, untagged)
	const one = `{"InstanceId": "i-1", "State": {"Name": "running"}, "PublicIpAddress": "203.0.113.1"}`
	for _, shape := range []string{"[X]", "[[X], []]", `[{"Instances": [X]}]`, `{"Reservations": []} {"Reservations": [{"Instances": [X]}]}`} {
		want(t, find(t, Source{File: file(t, strings.Replace(shape, "X", one, 1))}), Host{Name: "i-1", Address: "203.0.113.1", PublicAddress: "203.0.113.1"})
	}
}

func TestOpenStack(t *testing.T) {
	first := Host{Name: "gov1", Address: "203.0.113.1", PublicAddress: "203.0.113.1", PrivateAddress: "192.168.0.1", Region: "sydney", Network: "sydney/tenant"}
	second := Host{Name: "gov2", Address: "172.24.4.2", PublicAddress: "172.24.4.2", PrivateAddress: "192.168.0.2", Region: "nova", Network: "tenant"}
	for _, path := range []string{"testdata/openstack.json", "testdata/openstack-old.json"} {
		want(t, find(t, Source{File: path}), first, second)
		want(t, find(t, Source{File: path, Tags: map[string]string{"role": "chain, test"}}), first)
		if host := find(t, Source{File: path, Names: []string{"gov2"}, Network: "zstorage"})[0]; host.PrivateAddress != "10.9.0.2" || host.Address != "172.24.4.2" {
			t.Errorf("on another network: %+v", host)
		}
	}
}

func TestAnsible(t *testing.T) {
	const gate = "me@gate.example"
	hosts := []Host{
		{Name: "gov08.example", Address: "gov08.example:2222", Region: "us-east-1", User: "ubuntu", Jump: gate},
		{Name: "gov10.example", Address: "gov10.example:2222", Region: "us-east-1", User: "ubuntu", Jump: gate},
		{Name: "legacy", Address: "203.0.113.7", PrivateAddress: "10.0.0.7", Region: "us-east-1", User: "old one", Jump: gate},
		{Name: "db-a", Address: "db-a", Region: "us-west-2", User: "ubuntu", Key: "west.pem", Jump: gate},
		{Name: "db-b", Address: "db-b", Region: "us-west-2", User: "root", Key: "west.pem", Jump: gate},
	}
	// hosts.json is what ansible-inventory 2.14 makes of those hosts.
	for _, path := range []string{"testdata/hosts.ini", "testdata/hosts.yml", "testdata/hosts.json"} {
		t.Run(path, func(t *testing.T) {
			want(t, find(t, Source{File: path}), hosts...)
			want(t, find(t, Source{File: path, Groups: []string{"west"}}), hosts[3:]...)
			want(t, find(t, Source{File: path, Groups: []string{"chain"}, Tags: map[string]string{"region": "us-east-?"}}), hosts[:3]...)
		})
	}
	const fromPlugin = `{"aws_ec2": ["a", "b"], "_meta": {"hostvars": {"b": {"state": {"name": "stopped"}}, "a": {
		"ansible_host": {"__ansible_unsafe": "2001:db8::1"}, "ansible_port": 22,
		"placement": {"region": {"__ansible_unsafe": "eu-west-2"}}, "tags": {"team": "chain", "mood": "\ud83d\ude80"}}}}}`
	want(t, find(t, Source{File: file(t, fromPlugin), Tags: map[string]string{"team": "chain"}}), Host{Name: "a", Address: "[2001:db8::1]:22", Region: "eu-west-2"})
}

func TestPeersUsePrivateAddressesOnlyOnOneNetwork(t *testing.T) {
	neighbour, otherVPC := gov9, gov9
	otherVPC.Network = "us-east-1/vpc-3"
	for from, address := range map[Host]string{neighbour: "10.0.0.9", otherVPC: "203.0.113.9", gov10: "203.0.113.9"} {
		if got := gov9.AddressFrom(from); got != address {
			t.Errorf("from %s it is at %s", from.Network, got)
		}
	}
}

func TestOpenStackRegionsDoNotShareANetworkByItsName(t *testing.T) {
	const server = `[{"Name": "a", "Status": "ACTIVE", "Networks": {"private": ["10.0.0.1", "203.0.113.1"]}, %s}]`
	for second, address := range map[string]string{"paris": "203.0.113.1", "sydney": "10.0.0.1"} {
		hosts := find(t, Source{File: file(t, fmt.Sprintf(server+server, `"Properties": {"region": "sydney"}`, `"Properties": {"region": "`+second+`"}`))})
		if got := hosts[0].AddressFrom(hosts[1]); got != address {
			t.Errorf("from %s, a server in sydney is at %s", second, got)
		}
	}
	hosts := find(t, Source{File: file(t, fmt.Sprintf(server+server, `"Availability Zone": "a"`, `"Availability Zone": "b"`))})
	if got := hosts[0].AddressFrom(hosts[1]); got != "10.0.0.1" {
		t.Errorf("from another zone, a server is at %s", got)
	}
}

func TestRefusals(t *testing.T) {
	for text, message := range map[string]string{
		"":                                       "no host to use",
		`{"Reservations": []}`:                   "no host to use",
		"{\"Reservations\": [\n{,":               "line 2: broken JSON",
		`{"Reservations": [], "NextToken": "x"}`: "only one page",
		`[["gov1", "running"]]`:                  "without --query",
		`[{"InstanceId": "i-1", "PublicIpAddress": "203.0.113.1"}]`: "no State",
		`[{"Name": "a", "Networks": "n=10.0.0.1"}]`:                 "no Status",
		`[{"Name": "a", "Status": "ACTIVE", "Networks": {}}]`:       "no IP address",
		"+----+------+\n| ID | Name |":                              "-f json",
		"[web]\na b\n":                                              "line 2: a variable must",
		"a user='x\n":                                               "line 1: a quotation mark",
		"[web:var]\n":                                               "line 1: a section",
		"a[9:1]\n":                                                  "backwards",
		"a[0:999][0:999]\n":                                         "more than 20000 hosts",
		"[a:children]\nb\n[b:children]\na\n":                        "contain each other",
		"a ansible_host='{{ lookup }}'\n":                           "template",
		"a private_ip='$(reboot)'\n":                                "not a host name",
		"plugin: amazon.aws.aws_ec2\n":                              "ansible-inventory",
		"all:\n  host:\n    a:\n":                                   `but not "host"`,
		"all: &loop\n  children:\n    a: *loop\n":                   "contains itself",
	} {
		_, _, err := Source{File: file(t, text)}.Hosts(t.Context())
		if hint.Status(err) != hint.StatusInput || !strings.Contains(err.Error(), message) {
			t.Errorf("%q: got %v, want %q", text, err, message)
		}
	}
}

func TestCommandIsNotGivenToAShell(t *testing.T) {
	dir := t.TempDir()
	_, _, err := Source{Command: []string{"cat", "absent; touch ran"}, Dir: dir}.Hosts(t.Context())
	if made, _ := os.ReadDir(dir); len(made) > 0 || !strings.Contains(hint.DetailOf(err), "absent; touch ran") {
		t.Errorf("it made %v, and said %v: %s", made, err, hint.DetailOf(err))
	}
}

func FuzzParse(f *testing.F) {
	samples, _ := filepath.Glob("testdata/*.*")
	for _, path := range samples {
		text, _ := os.ReadFile(path)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		machines, _ := parse(text, "", "")
		for _, m := range machines {
			if host, err := (Source{}).host(m); err == nil && (host.Address == "" || strings.ContainsAny(host.PrivateAddress, " ;$`'\"\n")) {
				t.Errorf("accepted %+v", host)
			}
		}
	})
}

func TestMessagesLeaveOutACommandsSecrets(t *testing.T) {
	for want, command := range map[string][]string{
		"openstack server list ...": {"openstack", "server", "list", "--os-password", "secret"},
		"env ...":                   {"env", "OS_PASSWORD=secret", "openstack"},
		"curl ...":                  {"curl", "https://me:secret@example.org/hosts"},
		"./hosts.sh eu-west":        {"./hosts.sh", "eu-west"},
	} {
		if got := (Source{Command: command}).String(); got != want {
			t.Errorf("%q is called %q, want %q", command, got, want)
		}
	}
}
