package api

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
)

// socService is the soc_ namespace. Package socrpc describes its answers.
type socService struct{ backend *backend }

// blockArgument is a block as the eth_ methods take it, or a plain number.
type blockArgument rpc.BlockNumberOrHash

func (b *blockArgument) UnmarshalJSON(text []byte) error {
	if height, err := strconv.ParseUint(string(text), 10, 63); err == nil {
		b.BlockNumber = new(rpc.BlockNumber(height))
		return nil
	}
	return (*rpc.BlockNumberOrHash)(b).UnmarshalJSON(text)
}

func (s socService) resolve(block *blockArgument) (uint64, error) {
	if block == nil {
		return s.backend.height(), nil
	}
	return s.backend.resolve(rpc.BlockNumberOrHash(*block))
}

func (s socService) Status() socrpc.Status { return s.backend.status() }

func (s socService) Committee(ctx context.Context, block *blockArgument) (*socrpc.Committee, error) {
	height, err := s.resolve(block)
	if err != nil {
		return nil, err
	}
	if height == nowhere {
		return nil, errHeaderNotFound
	}
	committee, err := s.backend.chain.Committee(height)
	if err != nil {
		return nil, err
	}
	term, err := contracts.Read(ctx, s.backend.chain, nil, contracts.Gov.PackCommitteeAt(height), contracts.Gov.UnpackCommitteeAt)
	if err != nil {
		return nil, err
	}
	return &socrpc.Committee{Height: height, Since: term.FirstBlock, Committee: *committee}, nil
}

func (s socService) Certificate(block *blockArgument) (*socrpc.Certificate, error) {
	height, err := s.resolve(block)
	if err != nil {
		return nil, err
	}
	header, err := s.backend.chain.Header(height)
	if header == nil {
		return nil, err
	}
	extra, err := finality.DecodeExtra(header.Extra)
	if err != nil {
		return nil, err
	}
	committee, err := s.backend.chain.Committee(height)
	if err != nil {
		return nil, err
	}
	certificate, err := s.backend.chain.Certificate(height)
	if err != nil {
		return nil, err
	}
	return &socrpc.Certificate{
		Height: height, Hash: header.Hash(), Epoch: extra.Epoch,
		Signers:    governors(committee, certificate.Signers),
		Signatures: append([]finality.Signature{}, certificate.Signatures...),
		Proposers:  governors(committee, extra.Proposers),
	}, nil
}

func governors(committee *finality.Committee, slots quorum.Set) []socrpc.Governor {
	list := []socrpc.Governor{}
	for slot, member := range committee.Members {
		if slots.Has(slot) {
			list = append(list, socrpc.Governor{Slot: slot, Named: socrpc.Named{Name: member.Name, Address: member.Address}})
		}
	}
	return list
}

func (s socService) Election(ctx context.Context, number *math.HexOrDecimal64) (*socrpc.Election, error) {
	chain, head := s.backend.chain, s.backend.chain.Head().Number
	status, err := contracts.Read(ctx, chain, head, contracts.Gov.PackStatus(), contracts.Gov.UnpackStatus)
	if err != nil {
		return nil, err
	}
	wanted := status.Election
	if number != nil {
		wanted = uint64(*number)
	}
	if wanted == 0 || wanted > status.Election {
		return nil, nil
	}
	record, err := contracts.Read(ctx, chain, head, contracts.Gov.PackElection(wanted), contracts.Gov.UnpackElection)
	if err != nil {
		return nil, err
	}
	names, err := s.names(ctx, head, slices.Concat(record.Voters, record.Candidates))
	if err != nil {
		return nil, err
	}
	named := func(addresses []common.Address) []socrpc.Named {
		list := make([]socrpc.Named, len(addresses))
		for i, address := range addresses {
			list[i] = socrpc.Named{Name: names[address], Address: address}
		}
		return list
	}
	return &socrpc.Election{
		Number: record.Number, Phase: contracts.Phases.Of(record.Phase), Seats: int(record.Settings.Seats),
		Voters: named(record.Voters), Candidates: named(record.Candidates), Voted: named(record.Voted),
		Winners: named(record.Winners), Ready: named(record.Ready),
	}, nil
}

// names looks in the roster, then asks the contract for the rest: voters without a node, and those
// who have left.
func (s socService) names(ctx context.Context, at *big.Int, addresses []common.Address) (map[common.Address]string, error) {
	names := map[common.Address]string{}
	for _, member := range s.backend.chain.Roster().Members {
		names[member.Address] = member.Name
	}
	for _, address := range addresses {
		if names[address] != "" {
			continue
		}
		member, err := contracts.Read(ctx, s.backend.chain, at, contracts.Gov.PackMember(address), contracts.Gov.UnpackMember)
		if err != nil {
			return nil, err
		}
		names[address] = member.Name
	}
	return names, nil
}
