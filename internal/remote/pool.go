package remote

import (
	"cmp"
	"context"
	"sync"

	"golang.org/x/crypto/ssh"
	"golang.org/x/sync/semaphore"
)

// maxUploads is how many hosts get the binary at once. More would only share the same uplink.
const maxUploads = 16

// Prompter is how a Pool speaks to the user.
type Prompter interface {
	Notef(format string, args ...any)
	Password(prompt string) (string, error)
}

// Pool holds one command's SSH connections: one to each host, and one to each jump host however
// many lie behind it. It connects on first use and again after a loss.
type Pool struct {
	settings Settings
	resolver *resolver
	keyring  *keyring
	hostKeys *hostKeys
	uploads  *semaphore.Weighted

	ctx   context.Context // ends every connection
	close context.CancelFunc

	mu    sync.Mutex
	conns map[string]*conn
}

// NewPool reads the SSH config and connects to nothing yet.
func NewPool(settings Settings, user Prompter) (*Pool, error) {
	settings.Timeout = cmp.Or(settings.Timeout, DefaultTimeout)
	resolver, err := newResolver(settings)
	if err != nil {
		return nil, err
	}
	p := &Pool{
		settings: settings,
		resolver: resolver,
		keyring: &keyring{
			passphraseFile: resolver.expand(settings.PassphraseFile), ask: user.Password,
			files: map[string]*keyFile{}, agents: map[string][]ssh.Signer{},
		},
		hostKeys: &hostKeys{acceptNew: settings.AcceptNew, notef: user.Notef},
		uploads:  semaphore.NewWeighted(maxUploads),
		conns:    map[string]*conn{},
	}
	p.ctx, p.close = context.WithCancel(context.Background())
	return p, nil
}

// Close ends every connection. Nodes go on running.
func (p *Pool) Close() {
	p.close()
	p.keyring.close()
}

// HostName returns the name or IP address that a login's SSH connection goes to.
func (p *Pool) HostName(login Login) (string, error) {
	t, err := p.resolve(login)
	if err != nil {
		return "", err
	}
	return t.host, nil
}

func (p *Pool) resolve(login Login) (*target, error) {
	login.Jump = cmp.Or(login.Jump, p.settings.Jump)
	return p.resolver.resolve(login, 0)
}

func (p *Pool) conn(t *target) *conn {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.conns[t.String()] == nil {
		p.conns[t.String()] = &conn{pool: p, target: t, sessions: semaphore.NewWeighted(maxSessions)}
	}
	return p.conns[t.String()]
}
