package remote

import (
	"bytes"
	"errors"
	"io/fs"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/crypto/ssh"
	"golang.org/x/crypto/ssh/agent"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
)

// agentTimeout limits the wait for an agent's list of keys.
const agentTimeout = 30 * time.Second

// keyring holds the user's keys. Each file is read, and each passphrase asked for, once.
type keyring struct {
	passphraseFile string
	ask            func(prompt string) (string, error)

	mu      sync.Mutex
	files   map[string]*keyFile
	agents  map[string][]ssh.Signer
	sockets []net.Conn
}

type keyFile struct {
	path   string
	data   []byte
	public ssh.PublicKey // nil if locked in an old format with no .pub beside it
	signer ssh.Signer    // nil while locked
	err    error         // why it cannot be read or unlocked
}

// signers returns the keys to offer, and the files that need a passphrase first. Named keys come
// before the agent's others, since a server allows only a few tries.
func (k *keyring) signers(t *target) (signers []ssh.Signer, locked []*keyFile, err error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	held := slices.Clone(k.agentKeys(t.agent))
	for _, path := range append([]string{t.key}, t.identities...) {
		if path == "" {
			continue
		}
		file := k.file(path)
		inAgent := slices.IndexFunc(held, func(s ssh.Signer) bool {
			return file.public != nil && bytes.Equal(s.PublicKey().Marshal(), file.public.Marshal())
		})
		switch {
		case inAgent >= 0:
			signers = append(signers, held[inAgent])
			held = slices.Delete(held, inAgent, inAgent+1)
		case file.signer != nil:
			signers = append(signers, file.signer)
		case file.data != nil:
			locked = append(locked, file)
		case path == t.key:
			return nil, nil, hint.Inputf("cannot use the SSH key %s: %w", path, file.err).
				Hint("set ssh.key to a private key, or leave it out to use ssh-agent")
		}
	}
	if !t.identitiesOnly {
		signers = append(signers, held...)
	}
	return signers, locked, nil
}

func (k *keyring) file(path string) *keyFile {
	if file := k.files[path]; file != nil {
		return file
	}
	file := &keyFile{path: path}
	k.files[path] = file
	if text, err := os.ReadFile(strings.TrimSuffix(path, ".pub") + ".pub"); err == nil {
		file.public, _, _, _, _ = ssh.ParseAuthorizedKey(text) // only an aid to finding it in the agent
	}
	data, err := os.ReadFile(path)
	if err == nil {
		file.signer, err = ssh.ParsePrivateKey(data)
	}
	var needsPassphrase *ssh.PassphraseMissingError
	switch {
	case err == nil:
		file.public = file.signer.PublicKey()
	case errors.As(err, &needsPassphrase):
		file.data = data
		if needsPassphrase.PublicKey != nil {
			file.public = needsPassphrase.PublicKey
		}
	case errors.Is(err, fs.ErrNotExist):
		file.err = errors.New("there is no such file")
	default:
		file.err = err
	}
	return file
}

// agentKeys returns nothing for an agent that is gone, as a stale SSH_AUTH_SOCK is common.
func (k *keyring) agentKeys(socket string) []ssh.Signer {
	if _, tried := k.agents[socket]; tried || socket == "" {
		return k.agents[socket]
	}
	k.agents[socket] = nil
	if conn, err := net.DialTimeout("unix", socket, agentTimeout); err == nil {
		k.sockets = append(k.sockets, conn)
		giveUp := time.AfterFunc(agentTimeout, func() { conn.Close() })
		defer giveUp.Stop()
		k.agents[socket], _ = agent.NewClient(conn).Signers()
	}
	return k.agents[socket]
}

// unlock decrypts a key with the passphrase from the file, or else from the user.
func (k *keyring) unlock(file *keyFile) (ssh.Signer, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if file.signer != nil || file.err != nil {
		return file.signer, file.err
	}
	passphrase, err := k.passphrase(file.path)
	if err == nil {
		file.signer, err = ssh.ParsePrivateKeyWithPassphrase(file.data, []byte(passphrase))
	}
	if err != nil {
		file.err = hint.Errorf("cannot unlock the SSH key %s: %s", file.path, err.Error()).
			Hint("add it to ssh-agent with ssh-add, or put its passphrase in ssh.passphrase_file")
	}
	return file.signer, file.err
}

func (k *keyring) passphrase(path string) (string, error) {
	if k.passphraseFile != "" {
		return keys.ReadSecret(k.passphraseFile)
	}
	return k.ask("passphrase of " + path)
}

func (k *keyring) close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	for _, socket := range k.sockets {
		socket.Close()
	}
}
