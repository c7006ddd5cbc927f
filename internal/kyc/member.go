package kyc

import (
	"cmp"
	"crypto/ecdsa"
	"crypto/ed25519"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/pkg/genesis"
)

// RequestFile is the request's name in the member's folder.
const RequestFile = "request.json"

// ReadInvitation reads an invitation and checks that its foundation signed it.
func ReadInvitation(path string) (*Invitation, error) {
	invitation := new(Invitation)
	return invitation, read(path, KindInvitation, invitation)
}

// ReadRequest reads a request and checks its signatures.
func ReadRequest(path string) (*Request, error) {
	request := new(Request)
	return request, read(path, KindRequest, request)
}

// Join makes the keys that the folder lacks, and writes the request and node.toml there. Run again,
// it gives the same request.
func (i *Invitation) Join(folder *memberdir.Folder, node memberdir.Node) (*Request, error) {
	node.Endpoint = cmp.Or(node.Endpoint, i.Approval.Endpoint)
	runsNode := i.Approval.Role != genesis.Voter || node.Endpoint != ""
	if runsNode && node.Endpoint == "" {
		return nil, hint.Inputf("a %s runs a node, and needs an endpoint", i.Approval.Role).
			Hint("add --endpoint HOST:PORT, where the other members will reach it")
	}
	account, err := folder.Account()
	if err != nil {
		return nil, err
	}
	var link ed25519.PrivateKey
	if runsNode {
		if link, err = folder.Link(); err != nil {
			return nil, err
		}
	}
	request, err := i.answer(account, link, node.Endpoint)
	if err != nil {
		return nil, err
	}
	if earlier, err := ReadRequest(folder.File(RequestFile)); err == nil && earlier.Claim.Approval.Identity != i.Approval.Identity {
		return nil, hint.Inputf("%s holds the keys of %s, from another approval", folder.Path, earlier.Claim.Approval.Name).
			Hint("give each member, and each network, a folder of its own")
	}
	if err := folder.SaveKeys(); err != nil {
		return nil, err
	}
	if runsNode {
		if err := folder.SaveConfig(node); err != nil {
			return nil, err
		}
	}
	return request, atomicfile.Write(folder.File(RequestFile), encode(request), 0o644)
}

// answer signs a request. link is nil for a voter without a node.
func (i *Invitation) answer(account *ecdsa.PrivateKey, link ed25519.PrivateKey, endpoint string) (request *Request, err error) {
	claim := Claim{Charter: i.Charter.ID(), Approval: i.Approval, Address: keys.Address(account), Endpoint: endpoint}
	if link != nil {
		claim.LinkKey = keys.PublicLink(link)
	}
	hash := claim.digest()
	request = &Request{Header: newHeader(KindRequest), Claim: claim, BySecret: ed25519.Sign(secretKey(i.Secret), hash[:])}
	if link != nil {
		request.ByLink = ed25519.Sign(link, hash[:])
	}
	request.ByAccount, err = sign(hash, account)
	return request, err
}
