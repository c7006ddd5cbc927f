package testnet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/ui"
)

// answering reports whether a member can act: it has a node that answers, or runs none of ours.
func (s *Status) answering(name string) bool {
	i := slices.IndexFunc(s.Nodes, func(node NodeStatus) bool { return node.Name == name })
	return i < 0 || s.Nodes[i].Up && s.Nodes[i].State != StateSilent
}

// explainQuorum says what socctl knows sooner than any node: which governors are gone or cut off.
func (s *Status) explainQuorum() {
	need, size := quorum.Strong(len(s.Committee)), len(s.Committee)
	present := slices.DeleteFunc(slices.Clone(s.Committee), func(name string) bool { return !s.answering(name) })
	missing := strings.Join(slices.DeleteFunc(slices.Clone(s.Committee), s.answering), ", ")
	hasQuorum := func(group []string) bool {
		outside := func(name string) bool { return !slices.Contains(group, name) }
		return len(slices.DeleteFunc(slices.Clone(present), outside)) >= need
	}
	var problem string
	switch {
	case len(present) < need:
		s.Stalled = true
		problem = fmt.Sprintf("the chain is stalled: a block needs %d of the %d governors, and has %d; missing: %s", need, size, len(present), missing)
	case len(s.Partition) > 0 && !slices.ContainsFunc(s.Partition, hasQuorum):
		s.Stalled = true
		problem = fmt.Sprintf("the chain is stalled: a block needs %d of the %d governors, and no side of the partition has them; 'socctl testnet heal' ends it", need, size)
	case missing != "":
		problem = fmt.Sprintf("%d of the %d governors answer, and a block needs %d; missing: %s", len(present), size, need, missing)
	default:
		return
	}
	s.Problems = append(s.Problems, problem)
}

// gatherProblems adds what nodes say, each problem once, with the nodes that have it.
func (s *Status) gatherProblems() {
	var problems []string
	reporters := make(map[string][]string)
	for _, node := range s.Nodes {
		for _, problem := range node.Problems {
			if reporters[problem] == nil {
				problems = append(problems, problem)
			}
			reporters[problem] = append(reporters[problem], node.Name)
		}
	}
	for _, problem := range problems {
		s.Problems = append(s.Problems, ui.List(reporters[problem])+": "+problem)
	}
}

func (s *Status) gatherEvidence(answers []*socrpc.Status) {
	for _, answer := range answers {
		if answer == nil {
			continue
		}
		for _, found := range answer.Evidence {
			same := func(e finality.Evidence) bool { return e.Governor == found.Governor && e.Height == found.Height }
			if !slices.ContainsFunc(s.Evidence, same) {
				s.Evidence = append(s.Evidence, found)
			}
		}
	}
}
