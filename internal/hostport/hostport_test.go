package hostport

import "testing"

func TestIsHost(t *testing.T) {
	for text, want := range map[string]bool{
		"node-1.example.org": true, "_gov.example.org.": true, "10.0.0.4": true, "2001:db8::1": true,
		"": false, "-oProxyCommand=x": false, "node-": false, "a b": false, "a;b": false, "host:22": false, "[::1]": false, "fe80::1%eth0": false,
	} {
		if IsHost(text) != want {
			t.Errorf("IsHost(%q) is not %v", text, want)
		}
	}
}
