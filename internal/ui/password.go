package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"

	"golang.org/x/term"

	"github.com/socchain/socchain/internal/hint"
)

// Password asks for a secret without echo. It never prompts when stdin is not a terminal.
func (u *UI) Password(prompt string) (string, error) {
	stdin := int(os.Stdin.Fd())
	before, err := term.GetState(stdin)
	if err != nil {
		return "", hint.Inputf("%s: cannot ask, as stdin is not a terminal", prompt).
			Hint("put it in a file and pass --password-file")
	}
	// Ctrl-C does not end the read, and must not leave the terminal without echo.
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	fmt.Fprint(u.Err, Clean(prompt)+": ")
	defer fmt.Fprintln(u.Err)
	var secret []byte
	read := make(chan error, 1)
	go func() {
		var err error
		secret, err = term.ReadPassword(stdin)
		read <- err
	}()
	select {
	case err := <-read:
		return string(secret), err
	case <-interrupted.Done():
		return "", errors.Join(interrupted.Err(), term.Restore(stdin, before))
	}
}
