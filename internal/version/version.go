// Package version says which build of SocChain this is.
package version

import (
	"runtime"
	"runtime/debug"
)

// release is read by scripts/dist.sh too.
const release = "0.1.0"

// Info describes a build.
type Info struct {
	Version  string `json:"version"`
	Commit   string `json:"commit"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	// Cgo is false in builds with the slower, pure Go signature code.
	Cgo bool `json:"cgo"`
}

// Get describes the running binary.
func Get() Info {
	info := Info{Version: release, Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	build, ok := debug.ReadBuildInfo()
	if !ok {
		return info
	}
	for _, setting := range build.Settings {
		switch setting.Key {
		case "vcs.revision":
			info.Commit = setting.Value
		case "CGO_ENABLED":
			info.Cgo = setting.Value == "1"
		}
	}
	return info
}
