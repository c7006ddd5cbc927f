package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const watchInterval = time.Second

func testnetStatusCommand() *cli.Command {
	return &cli.Command{
		Name:  "status",
		Usage: "Show the chain, its committee and every node",
		Description: "It says in words why the chain is stalled or an election is overdue, who is missing, " +
			"and which governors have signed two blocks of one height.",
		UsageText: `socctl testnet status
socctl testnet status --watch
socctl testnet status --json | jq -r '.nodes[0].rpc'`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "watch", Aliases: []string{"w"}, Usage: "show it again every second, until Ctrl-C or --timeout"},
			cmdline.TimeoutFlag(0),
		},
		Action: withNetwork(testnetStatus),
	}
}

func testnetStatus(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	if !c.Bool("watch") {
		status := network.Status(c.Context)
		if err := c.Err(); err != nil {
			return fmt.Errorf("asking the nodes: %w", err)
		}
		return printNetworkStatus(out, status)
	}
	if out.JSON {
		return hint.Inputf("--watch does not end, so it cannot print one JSON document").Hint("call 'socctl testnet status --json' in a loop")
	}
	for {
		if status := network.Status(c.Context); c.Err() == nil {
			out.Redraw()
			describeNetwork(out, status)
		}
		if ctxtime.Sleep(c.Context, watchInterval) != nil {
			return nil //nolint:nilerr // Ctrl-C and --timeout are how it ends
		}
	}
}

func printNetworkStatus(out *ui.UI, status *testnet.Status) error {
	return out.Result(status, func() { describeNetwork(out, status) })
}

func describeNetwork(out *ui.UI, status *testnet.Status) {
	if len(status.Committee) == 0 {
		out.Linef("Network %s, chain %d", status.Name, status.ChainID)
	} else {
		out.Linef("Network %s, chain %d: block %d, epoch %d", status.Name, status.ChainID, status.Height, status.Epoch)
	}
	out.Linef("")
	out.Table(nodeTable(status.Nodes, status.NeedsTunnel))
	out.Linef("")
	if status.Election != "" && !slices.Contains(status.Problems, status.Election) {
		out.Paragraph("Elections:", status.Election)
	}
	if status.NeedsTunnel {
		out.Paragraph("RPC:      ", "other tools reach it through 'socctl testnet tunnel'")
	}
	if status.Delay != string(netem.Off) {
		out.Paragraph("Delays:   ", status.Delay+"; 'socctl testnet delay check' measures them")
	}
	if len(status.Partition) > 0 {
		out.Paragraph("Partition:", describePartition(status.Partition))
	}
	for _, node := range status.Nodes {
		if len(node.Misbehave) > 0 {
			out.Paragraph("Byzantine:", node.Name+" is set to "+strings.Join(node.Misbehave, ", "))
		}
	}
	for _, problem := range status.Problems {
		out.Paragraph("Problem:  ", problem)
	}
	describeEvidence(out, status)
}

// describeEvidence gives each culprit one line, however often it offended.
func describeEvidence(out *ui.UI, status *testnet.Status) {
	offences := make(map[string]int)
	for _, evidence := range status.Evidence {
		offences[evidence.Name]++
	}
	for _, e := range status.Evidence {
		if count := offences[e.Name]; count > 0 {
			delete(offences, e.Name)
			out.Paragraph("Evidence: ", fmt.Sprintf("%s signed two blocks at height %d, %.10s and %.10s (%d such heights; --json has the signatures)",
				e.Name, e.Height, e.Blocks[0].Hex(), e.Blocks[1].Hex(), count))
		}
	}
}

func nodeTable(nodes []testnet.NodeStatus, byHost bool) (header []string, rows [][]string) {
	header = []string{"NODE", "ROLE", "STATE", "HEIGHT", "PEERS", "RPC"}
	if byHost {
		header[len(header)-1] = "HOST"
	}
	hasRegions := slices.ContainsFunc(nodes, func(node testnet.NodeStatus) bool { return node.Region != "" })
	if hasRegions {
		header = append(header, "REGION")
	}
	for _, node := range nodes {
		height, peers := "-", "-"
		if node.Up && node.State != testnet.StateSilent {
			height, peers = strconv.FormatUint(node.Height, 10), strconv.Itoa(node.Peers)
		}
		where := node.RPC
		if byHost {
			where = node.Host
		}
		rows = append(rows, []string{node.Name, node.Role, node.State, height, peers, where, node.Region}[:len(header)])
	}
	return header, rows
}
