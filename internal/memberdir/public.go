package memberdir

import (
	"encoding/json"
	"errors"
	"os"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/table"
)

// Public is the public halves of whichever keys were found.
type Public struct {
	Address *common.Address   `json:"address,omitempty"`
	LinkKey *finality.LinkKey `json:"link_key,omitempty"`
}

// ReadPublic reads a key file, or the keys of a member's folder. It needs no password.
func ReadPublic(path string) (Public, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Public{}, table.InFile(path, err)
	}
	var public Public
	if !info.IsDir() {
		err := public.add(path)
		return public, err
	}
	folder := &Folder{Path: path}
	for _, name := range []string{folder.AccountFile(), LinkKeyFile} {
		if folder.Has(name) {
			if err := public.add(folder.File(name)); err != nil {
				return Public{}, err
			}
		}
	}
	if public == (Public{}) {
		return public, hint.Inputf("%s holds no member's keys", path).Hint("make some with 'socctl keys new'")
	}
	return public, nil
}

func (p *Public) add(path string) error {
	if link, err := keys.LoadLink(path); err == nil {
		p.LinkKey = new(keys.PublicLink(link))
		return nil
	}
	account, err := keys.LoadAccount(path, "")
	if err == nil {
		p.Address = new(keys.Address(account))
		return nil
	}
	if errors.Is(err, keys.ErrNeedsPassword) {
		var keystore struct {
			Address string
			Crypto  json.RawMessage
		}
		text, _ := os.ReadFile(path) // just read, and small
		if json.Unmarshal(text, &keystore) == nil && keystore.Crypto != nil && common.IsHexAddress(keystore.Address) {
			p.Address = new(common.HexToAddress(keystore.Address))
			return nil
		}
	}
	return hint.Inputf("%s cannot be read as an account key, a keystore or a link key", path).Hint("name a key file or a member's folder")
}
