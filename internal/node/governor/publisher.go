package governor

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
)

const (
	minPublishRetry = 500 * time.Millisecond
	maxPublishRetry = 30 * time.Second
	// republishPeriod follows host names that move, and undoes a late update by a former governor.
	republishPeriod = 5 * time.Minute
	resolveTimeout  = 5 * time.Second
	// maxAddressesPerMember keeps the largest committee within one DNS message.
	maxAddressesPerMember = 4
)

// publisher keeps a DNS name pointing at the committee while this node sits in it. Every governor
// sends the same update, so one that works is enough.
type publisher struct {
	config  Config
	self    common.Address
	name    *dnsName
	trouble problem
}

func newPublisher(config Config, self common.Address) (*publisher, error) {
	name, err := newDNSName(config.DNS)
	if err != nil {
		return nil, err
	}
	return &publisher{config: config, self: self, name: name, trouble: problem{log: config.Log}}, nil
}

func (p *publisher) run(ctx context.Context) {
	heads, cancel := p.config.Chain.Heads()
	defer cancel()
	var current *finality.Committee
	var due time.Time
	retry := minPublishRetry
	for {
		if committee := p.seatedIn(); committee != current {
			current, due, retry = committee, time.Time{}, minPublishRetry
			p.trouble.set(nil)
		}
		var wake <-chan time.Time
		if current != nil {
			if !time.Now().Before(due) && p.config.InSync() {
				err := p.publish(ctx, current)
				if ctx.Err() != nil {
					return
				}
				if p.trouble.set(err); err == nil {
					due, retry = time.Now().Add(republishPeriod), minPublishRetry
				} else {
					due, retry = time.Now().Add(retry), min(2*retry, maxPublishRetry)
				}
			}
			wake = time.After(max(time.Until(due), recheckPeriod))
		}
		select {
		case <-ctx.Done():
			return
		case <-heads:
		case <-wake:
		}
	}
}

// seatedIn returns the committee of the next block if this node is in it.
func (p *publisher) seatedIn() *finality.Committee {
	committee, err := p.config.Chain.Committee(p.config.Chain.Head().Number.Uint64() + 1)
	if err != nil || committee.SlotOf(p.self) < 0 {
		return nil
	}
	return committee
}

// publish leaves out a governor whose host name does not resolve, so that one member cannot keep
// the name on the old committee, and reports it so that it is tried again.
func (p *publisher) publish(ctx context.Context, committee *finality.Committee) error {
	addresses, unresolved := addressesOf(ctx, committee.Members)
	err := errors.New("no governor's endpoint has an address")
	if len(addresses) > 0 {
		err = p.name.pointAt(ctx, addresses)
	}
	if err != nil {
		return fmt.Errorf("cannot point %s at the committee: %w", p.name.name, err)
	}
	p.config.Log.Info("pointed the DNS name at the committee", "name", p.name.name, "epoch", committee.Epoch, "addresses", len(addresses))
	if len(unresolved) > 0 {
		return fmt.Errorf("%s leaves out %q, whose endpoints do not resolve", p.name.name, unresolved)
	}
	return nil
}

func addressesOf(ctx context.Context, members []finality.Member) (addresses []netip.Addr, unresolved []string) {
	ctx, cancel := context.WithTimeout(ctx, resolveTimeout)
	defer cancel()
	found := make([][]netip.Addr, len(members))
	var lookups sync.WaitGroup
	for i, member := range members {
		if host, _, err := net.SplitHostPort(member.Endpoint); err == nil {
			lookups.Go(func() { found[i], _ = net.DefaultResolver.LookupNetIP(ctx, "ip", host) })
		}
	}
	lookups.Wait()
	for i, member := range members {
		if len(found[i]) == 0 && member.Endpoint != "" {
			unresolved = append(unresolved, member.Name)
		}
		for _, address := range found[i][:min(len(found[i]), maxAddressesPerMember)] {
			if address = address.Unmap(); !address.IsUnspecified() {
				addresses = append(addresses, address)
			}
		}
	}
	slices.SortFunc(addresses, netip.Addr.Compare)
	return slices.Compact(addresses), unresolved
}
