package report

import (
	"fmt"
	"runtime"

	"github.com/shirou/gopsutil/cpu"
	"github.com/shirou/gopsutil/mem"
)

// Hardware describes the machine that directed a benchmark.
type Hardware struct {
	CPU      string `json:"cpu"`
	Cores    int    `json:"cores"` // that this process may use
	MemoryMB uint64 `json:"memory_mb"`
	Platform string `json:"platform"`
}

// ThisMachine leaves out what the system does not tell.
func ThisMachine() Hardware {
	machine := Hardware{CPU: "unknown CPU", Cores: runtime.GOMAXPROCS(0), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	if processors, err := cpu.Info(); err == nil && len(processors) > 0 && processors[0].ModelName != "" {
		machine.CPU = processors[0].ModelName
	}
	if memory, err := mem.VirtualMemory(); err == nil {
		machine.MemoryMB = memory.Total >> 20
	}
	return machine
}

func (h Hardware) String() string {
	return fmt.Sprintf("%s, %d cores, %.1f GB, %s", h.CPU, h.Cores, float64(h.MemoryMB)/1024, h.Platform)
}
