// Package netem turns regions into network conditions: a table of round trips, and the tc commands
// that impose them on a Linux host.
package netem

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Mode says what imposes the delays.
type Mode string

// The modes. Auto is TC on a host that can run it and Userspace elsewhere.
const (
	Auto      Mode = "auto"
	TC        Mode = "tc"
	Userspace Mode = "userspace"
	Off       Mode = "off"
)

// MaxRoundTrip is the longest round trip that a table may hold, and the widest jitter.
const MaxRoundTrip = 10 * time.Second

// Settings is the manifest's [delay] section.
type Settings struct {
	Mode      Mode          `toml:"mode,omitempty"`
	Table     string        `toml:"table,omitempty"` // a file that replaces the built-in table
	Jitter    time.Duration `toml:"jitter,omitzero"`
	Loss      Loss          `toml:"loss,omitzero"`
	Bandwidth Bandwidth     `toml:"bandwidth,omitzero"`
}

// Validate refuses settings that no link could work with.
func (s Settings) Validate() error {
	switch s.Mode {
	case "", Auto, TC, Userspace, Off:
	default:
		return fmt.Errorf(`mode is %q, but must be "auto", "tc", "userspace" or "off"`, s.Mode)
	}
	// A bare number is read as nanoseconds, which nobody means.
	if s.Jitter != 0 && (s.Jitter < time.Microsecond || s.Jitter > MaxRoundTrip) {
		return fmt.Errorf(`jitter must be a time of at most %s with its unit, such as "2ms"`, MaxRoundTrip)
	}
	return nil
}

// Shape is what happens to traffic in one direction of a link.
type Shape struct {
	Delay     time.Duration
	Jitter    time.Duration
	Loss      Loss
	Bandwidth Bandwidth
}

// Shape returns one direction of a link with this round trip. A round trip of zero is a local
// link, which gets no jitter, loss or limit either.
func (s Settings) Shape(roundTrip time.Duration) Shape {
	if roundTrip == 0 {
		return Shape{}
	}
	delay := roundTrip / 2
	// More jitter than delay would be cut off at zero, which raises the mean.
	return Shape{Delay: delay, Jitter: min(s.Jitter, delay), Loss: s.Loss, Bandwidth: s.Bandwidth}
}

// Loss is the percentage of packets lost, written "0.5%".
type Loss float64

// UnmarshalText insists on the sign, since 0.5 could be a share or a percentage.
func (l *Loss) UnmarshalText(text []byte) error {
	number, marked := strings.CutSuffix(strings.TrimSpace(string(text)), "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err == nil && (marked || percent == 0) && percent >= 0 && percent < 100 {
		*l = Loss(percent)
		return nil
	}
	return errors.New(`loss must be a percentage below 100, such as "0.5%"`)
}

// MarshalText is the inverse of UnmarshalText.
func (l Loss) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

func (l Loss) String() string { return strconv.FormatFloat(float64(l), 'f', -1, 64) + "%" }

// Bandwidth is a rate in bits a second, written "100mbit". Zero is no limit.
type Bandwidth uint64

const (
	minBandwidth Bandwidth = 8e3
	maxBandwidth Bandwidth = 100e9
)

// UnmarshalText reads tc's units of bits. It refuses "mbps", which tc takes for bytes and people
// for bits.
func (b *Bandwidth) UnmarshalText(text []byte) error {
	written := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(string(text))), "/s")
	number := strings.TrimRight(written, "kmgbit")
	unit := map[string]float64{"bit": 1, "kbit": 1e3, "mbit": 1e6, "gbit": 1e9}[written[len(number):]]
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	bits := math.Round(value * unit)
	if err == nil && (value == 0 || bits >= float64(minBandwidth) && bits <= float64(maxBandwidth)) {
		*b = Bandwidth(bits)
		return nil
	}
	return errors.New(`bandwidth must be from "8kbit" to "100gbit", in kbit, mbit or gbit`)
}

// MarshalText is the inverse of UnmarshalText.
func (b Bandwidth) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

func (b Bandwidth) String() string { return strconv.FormatUint(uint64(b), 10) + "bit" }
