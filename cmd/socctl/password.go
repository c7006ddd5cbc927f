package main

import (
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/ui"
)

// password reads --password-file, or else asks on the terminal: once, and only if it is needed.
func password(c *cli.Context, out *ui.UI, prompt string) func() (string, error) {
	return sync.OnceValues(func() (string, error) {
		path := c.String("password-file")
		if path == "" {
			return out.Password(prompt)
		}
		secret, err := keys.ReadSecret(path)
		if err != nil {
			return "", table.InFile(path, err)
		}
		return secret, nil
	})
}

// encryptionFlags go on a command that makes a keystore.
func encryptionFlags(own ...cli.Flag) []cli.Flag {
	return append(own,
		&cli.StringFlag{Name: "password-file", TakesFile: true, Usage: "encrypt with the password on the first line of `FILE`"},
		&cli.BoolFlag{Name: "light-kdf", Usage: "make a keystore that is quick to unlock, and to guess at"})
}

// encryption has a password that is typed confirmed, since a slip would lose the key for good.
func encryption(c *cli.Context, out *ui.UI) memberdir.Encryption {
	first, again := password(c, out, "password of the key"), password(c, out, "the password again")
	return memberdir.Encryption{
		PasswordFile: c.String("password-file"),
		Light:        c.Bool("light-kdf"),
		Password: func() (string, error) {
			secret, err := first()
			if err != nil || c.String("password-file") != "" {
				return secret, err
			}
			repeated, err := again()
			if err == nil && repeated != secret {
				return "", hint.Inputf("the two passwords differ").Hint("run the command again")
			}
			return secret, err
		},
	}
}
