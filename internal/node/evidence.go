package node

import (
	"log/slog"
	"slices"
	"sync"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/versioned"
)

// maxEvidence limits the governors on record. One proof against each is kept.
const maxEvidence = 1024

var evidenceFormat = versioned.JSON{Version: 1, Mode: 0o600, Repair: "move the file away and restart the node"}

// evidenceFile keeps the proofs that a governor signed two blocks of one height.
type evidenceFile struct {
	path string
	log  *slog.Logger

	mu      sync.Mutex
	content struct {
		Version  int                 `json:"version"`
		Evidence []finality.Evidence `json:"evidence"`
	}
}

func openEvidence(path string, log *slog.Logger) (*evidenceFile, error) {
	f := &evidenceFile{path: path, log: log}
	f.content.Version = evidenceFormat.Version
	_, err := evidenceFormat.Read(path, &f.content)
	return f, err
}

func (f *evidenceFile) add(evidence finality.Evidence) {
	f.mu.Lock()
	defer f.mu.Unlock()
	known := slices.ContainsFunc(f.content.Evidence, func(e finality.Evidence) bool { return e.Governor == evidence.Governor })
	if known || len(f.content.Evidence) >= maxEvidence {
		return
	}
	f.log.Error("a governor signed two blocks", "governor", evidence.Name, "address", evidence.Governor, "height", evidence.Height)
	f.content.Evidence = append(f.content.Evidence, evidence)
	if err := evidenceFormat.Write(f.path, f.content); err != nil {
		f.log.Error("cannot save the evidence", "error", err)
	}
}

func (f *evidenceFile) list() []finality.Evidence {
	f.mu.Lock()
	defer f.mu.Unlock()
	return append([]finality.Evidence{}, f.content.Evidence...)
}
