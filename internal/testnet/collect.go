package testnet

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/roster"
)

// Collect copies nodes' logs into a new or empty folder, with the status, the genesis and the
// manifest, and no key. It returns the files written, even if some host could not be reached.
func (n *Network) Collect(ctx context.Context, nodes []Node, folder string) (files []string, err error) {
	if err := os.MkdirAll(folder, folderMode); err != nil {
		return nil, hint.Inputf("cannot make the folder: %w", err).Hint("name another with --out")
	}
	if present, _ := os.ReadDir(folder); len(present) > 0 {
		return nil, hint.Inputf("%s is not empty", folder).Hint("name a new folder with --out")
	}
	if files, err = n.collectDescription(ctx, folder); err != nil {
		return files, err
	}
	progress := n.UI.Progress("fetching logs", len(nodes))
	defer progress.Done()
	fetched := make([][]string, len(n.Hosts))
	err = n.onHosts("cannot fetch logs from", func(i int, _ Host) error {
		for _, node := range nodesOn(i, nodes) {
			path := filepath.Join(folder, roster.FileName(node.Name)+".log")
			if err := n.fetchLog(ctx, node, path); err != nil {
				return err
			}
			fetched[i] = append(fetched[i], path)
			progress.Add(1)
		}
		return nil
	})
	return append(files, slices.Concat(fetched...)...), err
}

func (n *Network) collectDescription(ctx context.Context, folder string) (files []string, err error) {
	genesis, badGenesis := os.ReadFile(n.Path(GenesisPath))
	rules, badRules := n.Manifest.Shareable().TOML()
	status, badStatus := json.MarshalIndent(n.Status(ctx), "", "  ")
	if err := errors.Join(badGenesis, badRules, badStatus); err != nil {
		return nil, err
	}
	for _, file := range []struct {
		name    string
		content []byte
	}{{GenesisPath, genesis}, {manifestPath, rules}, {"status.json", status}} {
		path := filepath.Join(folder, file.name)
		if err := atomicfile.Write(path, file.content, publicMode); err != nil {
			return files, err
		}
		files = append(files, path)
	}
	return files, nil
}

// fetchLog leaves no file if it fails, since part of a log would pass for all of it.
func (n *Network) fetchLog(ctx context.Context, node Node, path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, publicMode)
	if err != nil {
		return err
	}
	for offset, more := int64(0), true; more && err == nil; {
		var chunk []byte
		if chunk, offset, err = n.HostOf(node).ReadLog(ctx, node.Name, offset); err == nil {
			_, err = file.Write(chunk)
		}
		more = len(chunk) == MaxLogChunk
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path) // the first error is the one to report
		return fmt.Errorf("the log of %s: %w", node.Name, err)
	}
	return nil
}
