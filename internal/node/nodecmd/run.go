// Package nodecmd is the command that runs a node. socnode and socctl both carry it.
package nodecmd

import (
	"log/slog"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node"
	"github.com/socchain/socchain/internal/nodeconfig"
)

// Run returns the run command. program is what is typed before it.
func Run(program string) *cli.Command {
	defaults := nodeconfig.Default()
	return &cli.Command{
		Name:  "run",
		Usage: "Run a node until it is stopped",
		Description: "Flags override the configuration file. Without keys the node is an observer. " +
			"It dials only the governors in the registry and the peers that you name.",
		UsageText: program + " run --config node.toml\n" + program + " run --genesis genesis.json --peer gov1.example.org:30707",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "config", Usage: "the configuration `FILE`"},
			&cli.StringFlag{Name: "genesis", Value: defaults.Genesis, Usage: "the network's genesis `FILE`"},
			&cli.StringFlag{Name: "data-dir", Value: defaults.DataDir, Usage: "keep the chain and the logs in `DIR`"},
			&cli.StringFlag{Name: "key", Usage: "the member's account key or keystore `FILE`"},
			&cli.StringFlag{Name: "password-file", Usage: "the `FILE` that unlocks the keystore"},
			&cli.StringFlag{Name: "link-key", Usage: "the node's link key `FILE`"},
			&cli.StringFlag{Name: "listen", Value: defaults.Link.Listen, Usage: "accept peers on `HOST:PORT`"},
			&cli.StringFlag{Name: "rpc-listen", Value: defaults.RPC.Listen, Usage: "serve JSON-RPC on `HOST:PORT`"},
			&cli.StringSliceFlag{Name: "peer", Usage: "also dial `HOST:PORT`; may be repeated"},
			&cli.StringFlag{Name: "log-level", Value: defaults.Log.Level, Usage: "`LEVEL`: debug, info, warn or error"},
			&cli.StringFlag{Name: "log-format", Value: defaults.Log.Format, Usage: "`FORMAT`: text or json"},
		},
		Action: run,
	}
}

func run(c *cli.Context) error {
	config, err := readConfig(c)
	if err != nil {
		return err
	}
	log, err := newLogger(config.Log)
	if err != nil {
		return err
	}
	return node.Run(c.Context, config, log)
}

func readConfig(c *cli.Context) (config nodeconfig.Config, err error) {
	config = nodeconfig.Default()
	if c.IsSet("config") {
		if config, err = nodeconfig.Load(c.String("config")); err != nil {
			return config, err
		}
	}
	for flag, setting := range map[string]*string{
		"genesis": &config.Genesis, "data-dir": &config.DataDir, "key": &config.Key, "password-file": &config.PasswordFile,
		"link-key": &config.LinkKey, "listen": &config.Link.Listen, "rpc-listen": &config.RPC.Listen,
		"log-level": &config.Log.Level, "log-format": &config.Log.Format,
	} {
		if c.IsSet(flag) {
			*setting = c.String(flag)
		}
	}
	config.Link.Peers = append(config.Link.Peers, c.StringSlice("peer")...)
	return config, config.Validate()
}

func newLogger(config nodeconfig.Log) (*slog.Logger, error) {
	var level slog.Level
	if err := level.UnmarshalText([]byte(config.Level)); err != nil {
		return nil, hint.Inputf("unknown log level %q", config.Level).Hint("choose debug, info, warn or error")
	}
	options := &slog.HandlerOptions{Level: level}
	switch config.Format {
	case "text":
		return slog.New(slog.NewTextHandler(os.Stderr, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(os.Stderr, options)), nil
	}
	return nil, hint.Inputf("unknown log format %q", config.Format).Hint("choose text or json")
}
