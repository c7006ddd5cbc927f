package node

import (
	"encoding/json"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"slices"
	"sync"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
)

const (
	evidenceVersion = 1
	// maxEvidence limits the governors on record. One proof against each is kept.
	maxEvidence = 1024
)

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
	f.content.Version = evidenceVersion
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return f, nil
	}
	if err == nil {
		err = json.Unmarshal(text, &f.content)
	}
	if f.content.Version > evidenceVersion {
		return nil, hint.Errorf("%s has version %d, and this release knows %d", path, f.content.Version, evidenceVersion).Hint("run the newer release")
	}
	if err != nil {
		return nil, hint.Errorf("cannot read %s: %w", path, err).Hint("move the file away and restart the node")
	}
	return f, nil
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
	text, err := json.MarshalIndent(f.content, "", "  ")
	if err == nil {
		err = atomicfile.Write(f.path, text, 0o600)
	}
	if err != nil {
		f.log.Error("cannot save the evidence", "error", err)
	}
}

func (f *evidenceFile) list() []finality.Evidence {
	f.mu.Lock()
	defer f.mu.Unlock()
	return append([]finality.Evidence{}, f.content.Evidence...)
}
