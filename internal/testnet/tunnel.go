package testnet

import (
	"context"
	"io"
	"net"
	"sync"

	"golang.org/x/net/netutil"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
)

// maxTunnelConnections is how many connections one tunnel carries at once. More wait their turn.
const maxTunnelConnections = 512

// Tunnel is a port on this machine that leads to a node's RPC port.
type Tunnel struct {
	Node string `json:"node"`
	RPC  string `json:"rpc"`
	WS   string `json:"ws"`
}

// NeedsTunnel reports whether RPCURL works only while tunnels are open.
func (n *Network) NeedsTunnel() bool { return n.IsRemote() && !n.Manifest.SSH.ExposeRPC }

// assignTunnelPorts gives each remote node a port here, so that its URL never changes.
func (n *Network) assignTunnelPorts() error {
	if !n.IsRemote() {
		return nil
	}
	claims := n.tunnelClaims()
	defer claims.unhold()
	ports, err := claims.take(len(n.Nodes))
	for i, port := range ports {
		n.Nodes[i].Ports.Tunnel = port
	}
	return err
}

func (n *Network) tunnelClaims() *portClaims { return &newLocalHost(n.Dir).ports }

// Tunnel serves nodes' RPC on this machine's loopback until ctx ends, calling ready once it
// listens. The ports count up from firstPort, or if that is 0 are the ones on record.
func (n *Network) Tunnel(ctx context.Context, nodes []Node, firstPort int, ready func([]Tunnel) error) error {
	ctx, cancel := context.WithCancel(ctx)
	var serving sync.WaitGroup
	defer serving.Wait()
	defer cancel()
	tunnels := make([]Tunnel, len(nodes))
	for i, node := range nodes {
		port := node.Ports.Tunnel
		if firstPort != 0 {
			port = firstPort + i
		}
		listener, err := net.Listen("tcp", hostport.Loopback(port))
		if err != nil {
			return hint.Errorf("cannot open a tunnel to %s: %w", node.Name, err).
				Hint("another 'socctl testnet tunnel' may be running; end it, or choose other ports with --port")
		}
		context.AfterFunc(ctx, func() { listener.Close() })
		serving.Go(func() { n.serveTunnel(ctx, netutil.LimitListener(listener, maxTunnelConnections), node, &serving) })
		tunnels[i] = Tunnel{Node: node.Name, RPC: "http://" + listener.Addr().String(), WS: "ws://" + listener.Addr().String()}
	}
	// Connecting now shows a bad key or a lost host at once, not at a tool's first request.
	if err := n.hostsError("cannot open tunnels to", n.connectTo(ctx, nodes)); err != nil {
		return err
	}
	if err := ready(tunnels); err != nil {
		return err
	}
	<-ctx.Done()
	return nil
}

func (n *Network) serveTunnel(ctx context.Context, listener net.Listener, node Node, serving *sync.WaitGroup) {
	for ctx.Err() == nil {
		near, err := listener.Accept()
		if err != nil {
			_ = ctxtime.Sleep(ctx, pollInterval) // closed, or out of files for the moment
			continue
		}
		serving.Go(func() {
			defer near.Close()
			far, err := n.HostOf(node).Dial(ctx, node.Ports.RPC)
			if err != nil {
				n.UI.Warnf("cannot reach %s: %v", node.Name, err)
				return
			}
			defer far.Close()
			defer context.AfterFunc(ctx, func() { near.Close(); far.Close() })()
			serving.Go(func() {
				_, _ = io.Copy(far, near) // either side's failure ends the copy below too
				if half, ok := far.(interface{ CloseWrite() error }); ok {
					_ = half.CloseWrite()
				}
			})
			_, _ = io.Copy(near, far)
		})
	}
}
