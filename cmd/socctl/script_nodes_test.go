package main

import (
	"math/rand/v2"
	"net"
	"strconv"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/testkit"
)

// portsInBlock is how many ports each name of the ports command stands for.
const portsInBlock = 10

func portsCommand(ts *testscript.TestScript, negated bool, names []string) {
	// Below the ports of the releases' archived networks, of testnets and of outgoing connections.
	const firstPort, blocks = 10_000, 900
	if negated || len(names) == 0 {
		ts.Fatalf("usage: ports NAME...")
	}
	for _, block := range rand.Perm(blocks) {
		if port := firstPort + block*portsInBlock; holdPorts(ts, port) {
			ts.Setenv(names[0], strconv.Itoa(port))
			if names = names[1:]; len(names) == 0 {
				return
			}
		}
	}
	ts.Fatalf("no free ports")
}

// holdPorts keeps other scripts off a block by holding the UDP port of its first number.
func holdPorts(ts *testscript.TestScript, first int) bool {
	hold, err := net.ListenPacket("udp4", hostport.Loopback(first))
	if err != nil {
		return false
	}
	ts.Defer(func() { hold.Close() })
	for port := first; port < first+portsInBlock; port++ {
		listener, err := net.Listen("tcp4", hostport.Loopback(port))
		if err != nil {
			return false
		}
		ts.Check(listener.Close())
	}
	return true
}

func eventuallyCommand(ts *testscript.TestScript, negated bool, args []string) {

	if negated || len(args) == 0 {
		ts.Fatalf("usage: eventually PROGRAM ARG...")
	}
	testkit.Eventually(ts, func() error { return ts.Exec(args[0], args[1:]...) })
}
