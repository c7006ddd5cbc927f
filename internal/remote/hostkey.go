package remote

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/crypto/ssh"
	"golang.org/x/crypto/ssh/knownhosts"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/shellword"
)

// errHostKey marks a refusal that trying again cannot mend.
var errHostKey = errors.New("host key")

var errUnlisted = errors.New("the key is not on file")

// hostKeys checks servers against known_hosts files.
type hostKeys struct {
	acceptNew bool
	notef     func(format string, args ...any)
	mu        sync.Mutex // a file is not read while a line is being added
}

// knownHosts is a target's known_hosts files, as they were when read.
type knownHosts struct {
	check ssh.HostKeyCallback
	names []string // the host's, in small letters as ssh writes it, and as it was given
	bare  string   // without the port, which ssh tries for a host that has no entry of its own
}

func readKnownHosts(t *target) (knownHosts, error) {
	files := slices.DeleteFunc(slices.Clone(t.knownHosts), func(path string) bool {
		_, err := os.Stat(path)
		return errors.Is(err, fs.ErrNotExist)
	})
	check, err := knownhosts.New(files...)
	name := strings.ToLower(t.keyName)
	host, _, _ := net.SplitHostPort(name) // made by JoinHostPort
	return knownHosts{check, slices.Compact([]string{name, t.keyName}), net.JoinHostPort(host, "22")}, err
}

func (k knownHosts) lookUp(name string, key ssh.PublicKey) error {
	return k.check(name, &net.TCPAddr{}, key)
}

// entries returns the keys and authorities on file for some names.
func (k knownHosts) entries(names ...string) (entries []knownhosts.KnownKey) {
	// The refusal of a key that nobody has lists them.
	nobody, _ := ssh.NewPublicKey(make(ed25519.PublicKey, ed25519.PublicKeySize))
	for _, name := range names {
		if refusal := (*knownhosts.KeyError)(nil); errors.As(k.lookUp(name, nobody), &refusal) {
			entries = append(entries, refusal.Want...)
		}
	}
	return entries
}

// judge returns errUnlisted, with the host's own entries if it has any, for a key that is merely not
// on file. A certificate that no authority vouches for still passes if its key is listed.
func (k knownHosts) judge(key ssh.PublicKey) (own []knownhosts.KnownKey, err error) {
	plain, signer := key, key
	certificate, certified := key.(*ssh.Certificate)
	if certified {
		plain, signer = certificate.Key, certificate.SignatureKey
	}
	for _, part := range []ssh.PublicKey{plain, signer} {
		if revoked := (*knownhosts.RevokedError)(nil); errors.As(k.lookUp(k.bare, part), &revoked) {
			return nil, revoked
		}
	}
	names := k.names
	if own = slices.DeleteFunc(k.entries(names...), isAuthority); len(own) == 0 {
		names = append(names, k.bare)
	}
	for _, name := range names {
		if err = k.lookUp(name, key); err == nil || k.lookUp(name, plain) == nil {
			return nil, nil
		}
	}
	if certified && len(own) == 0 {
		return nil, err
	}
	return own, errUnlisted
}

// algorithms lists first the key types that are on file for the host. Otherwise the server could
// answer with another of its keys, which would look like a changed one.
func (h *hostKeys) algorithms(t *target) []string {
	h.mu.Lock()
	defer h.mu.Unlock()
	var certified, plain, onFile []string
	for _, algorithm := range ssh.SupportedAlgorithms().HostKeys {
		if strings.Contains(algorithm, "-cert-") {
			certified = append(certified, algorithm)
		} else {
			plain = append(plain, algorithm)
		}
	}
	if files, err := readKnownHosts(t); err == nil { // verify reports the error
		for _, known := range files.entries(append(files.names, files.bare)...) {
			switch {
			case isAuthority(known):
				onFile = append(onFile, certified...)
			case known.Key.Type() == ssh.KeyAlgoRSA:
				onFile = append(onFile, ssh.KeyAlgoRSASHA512, ssh.KeyAlgoRSASHA256)
			default:
				onFile = append(onFile, known.Key.Type())
			}
		}
	}
	return slices.Concat(onFile, []string{ssh.KeyAlgoED25519}, plain)
}

func isAuthority(known knownhosts.KnownKey) bool {
	data, _ := os.ReadFile(known.Filename) // just read by the library
	lines := strings.Split(string(data), "\n")
	return known.Line <= len(lines) && strings.HasPrefix(strings.TrimSpace(lines[known.Line-1]), "@cert-authority")
}

// verify accepts a key that is on file, and records a new host's if that was asked for.
func (h *hostKeys) verify(t *target, key ssh.PublicKey) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	name, fingerprint := knownhosts.Normalize(strings.ToLower(t.keyName)), ssh.FingerprintSHA256(key)
	var own []knownhosts.KnownKey
	files, err := readKnownHosts(t)
	if err == nil {
		own, err = files.judge(key)
	}
	switch {
	case err == nil:
		return nil
	case !errors.Is(err, errUnlisted):
		return hint.Errorf("the %w of %s is refused: %w", errHostKey, name, err).Hint("check %s", t.knownHosts[0])
	case len(own) > 0:
		known := own[0]
		return hint.Errorf("the %w of %s has changed: it is now %s, not the one at %s:%d",
			errHostKey, name, fingerprint, known.Filename, known.Line).
			Hint("if you know that the machine was replaced, run ssh-keygen -f %s -R %s", shellword.Quote(known.Filename), shellword.Quote(name))
	case !h.acceptNew:
		return hint.Errorf("the %w of %s (%s) is not in %s", errHostKey, name, fingerprint, t.knownHosts[0]).
			Hint("add it there, or trust new hosts with 'testnet up --accept-new-host-keys'")
	}
	if err := appendLine(t.knownHosts[0], knownhosts.Line([]string{name}, key)); err != nil {
		return fmt.Errorf("cannot record the %w of %s: %w", errHostKey, name, err)
	}
	h.notef("added the host key of %s (%s) to %s", name, fingerprint, t.knownHosts[0])
	return nil
}

func appendLine(path, line string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if old, _ := os.ReadFile(path); len(old) > 0 && old[len(old)-1] != '\n' {
		line = "\n" + line
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
