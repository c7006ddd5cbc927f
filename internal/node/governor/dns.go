package governor

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/miekg/dns"

	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/nodeconfig"
)

const (
	defaultTTL    = 30 // seconds; committees last minutes
	updateTimeout = 10 * time.Second
	// clockSkewSeconds is the TSIG fudge that RFC 8945 recommends.
	clockSkewSeconds = 300
)

var tsigAlgorithms = []string{dns.HmacSHA1, dns.HmacSHA224, dns.HmacSHA256, dns.HmacSHA384, dns.HmacSHA512}

// dnsName is a name that this node may change by RFC 2136 updates, signed with TSIG.
type dnsName struct {
	server, zone, name         string
	keyName, algorithm, secret string
	ttl                        uint32
}

func newDNSName(config nodeconfig.DNS) (*dnsName, error) {
	if config.Server == "" || config.SecretFile == "" {
		return nil, errors.New("[dns] needs server, zone, name, key_name and secret_file")
	}
	for _, setting := range [][2]string{{"zone", config.Zone}, {"name", config.Name}, {"key_name", config.KeyName}} {
		if _, isValid := dns.IsDomainName(setting[1]); !isValid {
			return nil, fmt.Errorf("dns.%s is %q; write a domain name, like chain.example.org", setting[0], setting[1])
		}
	}
	n := &dnsName{
		server: config.Server, zone: dns.CanonicalName(config.Zone), name: dns.CanonicalName(config.Name),
		keyName: dns.CanonicalName(config.KeyName), algorithm: dns.CanonicalName(cmp.Or(config.Algorithm, dns.HmacSHA256)),
		ttl: cmp.Or(config.TTL, defaultTTL),
	}
	if _, _, err := net.SplitHostPort(n.server); err != nil {
		n.server = net.JoinHostPort(strings.Trim(n.server, "[]"), "53")
	}
	if !dns.IsSubDomain(n.zone, n.name) {
		return nil, fmt.Errorf("dns.name %s is not in the zone %s; write the name in full", n.name, n.zone)
	}
	if !slices.Contains(tsigAlgorithms, n.algorithm) {
		return nil, fmt.Errorf("dns.algorithm is %q; use hmac-sha1, -sha224, -sha256, -sha384 or -sha512", config.Algorithm)
	}
	line, err := keys.ReadSecret(config.SecretFile)
	if err != nil {
		return nil, fmt.Errorf("dns.secret_file: %w", err)
	}
	n.secret = strings.TrimSpace(line)
	if decoded, err := base64.StdEncoding.DecodeString(n.secret); err != nil || len(decoded) == 0 {
		return nil, fmt.Errorf("dns.secret_file %s must hold only the TSIG secret, in base64", config.SecretFile)
	}
	return n, nil
}

// pointAt replaces the name's A and AAAA records in one step.
func (n *dnsName) pointAt(ctx context.Context, addresses []netip.Addr) error {
	header := func(kind uint16) dns.RR_Header {
		return dns.RR_Header{Name: n.name, Rrtype: kind, Class: dns.ClassINET, Ttl: n.ttl}
	}
	update := new(dns.Msg).SetUpdate(n.zone)
	update.Compress = true
	update.RemoveRRset([]dns.RR{&dns.A{Hdr: header(dns.TypeA)}, &dns.AAAA{Hdr: header(dns.TypeAAAA)}})
	for _, address := range addresses {
		if address.Is4() {
			update.Insert([]dns.RR{&dns.A{Hdr: header(dns.TypeA), A: address.AsSlice()}})
		} else {
			update.Insert([]dns.RR{&dns.AAAA{Hdr: header(dns.TypeAAAA), AAAA: address.AsSlice()}})
		}
	}
	update.SetTsig(n.keyName, n.algorithm, clockSkewSeconds, time.Now().Unix())

	client := dns.Client{Net: "tcp", Timeout: updateTimeout, TsigSecret: map[string]string{n.keyName: n.secret}}
	conn, err := client.DialContext(ctx, n.server)
	if err != nil {
		return err
	}
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { conn.Close() })() // the library heeds only a deadline
	reply, _, err := client.ExchangeWithConnContext(ctx, update, conn)
	switch {
	case reply != nil && reply.Rcode != dns.RcodeSuccess:
		return fmt.Errorf("%s answered %s; check the TSIG key, both clocks, and that the key may update %s",
			n.server, dns.RcodeToString[reply.Rcode], n.zone)
	case err != nil:
		return err
	case reply.IsTsig() == nil:
		return fmt.Errorf("the answer from %s is not signed, so it may be forged", n.server)
	}
	return nil
}
