package keys

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"golang.org/x/text/encoding/unicode"
)

const secretHex = "4c0883a69102937d6231471b5dbb6204fe5129617082792ae468d01a3f362318"

var secret = crypto.ToECDSAUnsafe(common.FromHex(secretHex))

func file(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAccountKeyAsPeopleSaveIt(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(secretHex + "\r\n")
	for _, content := range []string{secretHex, "0x" + secretHex + "\n", "\ufeff " + strings.ToUpper(secretHex) + "\r\n\r\n", utf16} {
		if key, err := LoadAccount(file(t, content), ""); err != nil || !key.Equal(secret) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestBadKeyFilesAreNamedButNotQuoted(t *testing.T) {
	for content, want := range map[string]string{
		"":                              "64 hex digits",
		secretHex[:63]:                  "64 hex digits",
		strings.Repeat(secretHex, 2000): "larger than the limit of 64 KiB",
		"-----BEGIN PRIVATE KEY-----":   "link key",
		`{"key": "` + secretHex + `"}`:  "not a valid Ethereum keystore",
		`{"version": 3, "id": "3198bc9c-6672-5ab3-d995-4942343ae5b6", "crypto": {"cipher": "aes-128-ctr"}}`: "damaged",
	} {
		path := file(t, content)
		_, err := LoadAccount(path, file(t, "password"))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), secretHex[:8]) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := LoadLink(file(t, secretHex)); err == nil {
		t.Error("took an account key for a link key")
	}
}

func TestKeystoreNeedsItsPassword(t *testing.T) {
	path := filepath.Join(t.TempDir(), "keystore.json")
	if err := SaveKeystore(path, secret, "two words ", true); err != nil {
		t.Fatal(err)
	}
	if key, err := LoadAccount(path, file(t, "\ufefftwo words \r\n")); err != nil || !key.Equal(secret) {
		t.Fatal(err)
	}
	if _, err := LoadAccount(path, file(t, "two words")); !errors.Is(err, ErrWrongPassword) {
		t.Fatal(err)
	}
	if _, err := LoadAccount(path, ""); !errors.Is(err, ErrNeedsPassword) {
		t.Fatal(err)
	}
}

func TestSecretsArePrivateAndNeverOverwritten(t *testing.T) {
	path, link := filepath.Join(t.TempDir(), "new", "link.key"), NewLink()
	if err := SaveLink(path, link); err != nil {
		t.Fatal(err)
	}
	if err := SaveAccount(path, secret); !errors.Is(err, fs.ErrExist) {
		t.Fatal(err)
	}
	loaded, err := LoadLink(path)
	if info, _ := os.Stat(path); err != nil || PublicLink(loaded) != PublicLink(link) || info.Mode() != 0o600 {
		t.Fatalf("mode %v, %v", info.Mode(), err)
	}
}

// A release that changed the salt could not reveal a ballot that the one before it sealed.
func TestBallotSaltIsFixed(t *testing.T) {
	const want = "0xdc5427c81b8fe7f1389fd896752d2383f9d0d7d94ff9eb436d312b79e035ef45"
	if got := BallotSalt(secret, common.Hash{1}, 2).Hex(); got != want {
		t.Fatal(got)
	}
}
