package sim

import (
	"container/heap"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/socchain/socchain/internal/finality"
)

// patience is the simulated time that a network has to make its blocks once it is calm.
const patience = time.Minute

// Result is what a run measured.
type Result struct {
	Heights  uint64
	Messages int
	Bytes    int
	Elapsed  time.Duration
	// Evidence names the governors that were caught signing two blocks.
	Evidence map[string]bool
}

type world struct {
	Scenario
	random     *rand.Rand
	now        time.Duration
	events     eventQueue
	scheduled  uint64
	nodes      []*node
	links      [][]link
	committees map[uint64]*finality.Committee
	checker    checker
	result     Result
	failure    error
}

// Run plays a scenario. It fails if correct nodes fork, contradict themselves, stall or lose a
// transaction.
func Run(scenario Scenario) (Result, error) {
	w := &world{
		Scenario: scenario, random: rand.New(rand.NewPCG(scenario.Seed, 1)), checker: newChecker(),
		committees: map[uint64]*finality.Committee{}, result: Result{Evidence: map[string]bool{}},
	}
	for index := range w.Nodes {
		w.nodes = append(w.nodes, newNode(w, index))
		w.links = append(w.links, make([]link, w.Nodes))
	}
	for _, n := range w.nodes {
		n.start()
	}
	w.planFaults()
	w.planTransactions()
	w.runUntil(func() bool { return w.now >= w.Calm })
	target := w.checker.highest + w.Heights
	w.runUntil(func() bool { return w.finished(target) })
	w.result.Heights, w.result.Elapsed = w.checker.highest, w.now
	return w.result, w.failure
}

func (w *world) runUntil(done func() bool) {
	for w.failure == nil && !done() {
		if len(w.events) == 0 || w.now > w.Calm+patience {
			w.fail(fmt.Errorf("%w: %s", ErrStalled, w.describe()))
			return
		}
		next := heap.Pop(&w.events).(event)
		w.now = next.at
		next.run()
	}
}

func (w *world) finished(target uint64) bool {
	for _, n := range w.nodes {
		if n.correct && (n.height() < target || len(n.included) < w.Transactions) {
			return false
		}
	}
	return true
}

func (w *world) describe() string {
	text := ""
	for _, n := range w.nodes {
		text += fmt.Sprintf("\nnode %d %v: height %d, %d transactions", n.index, w.Byzantine[n.index], n.height(), len(n.included))
		if n.engine != nil {
			text += fmt.Sprintf(", floor %d, governors %v", n.engine.Report().Floor, w.governorsOf(n.height()+1))
		}
	}
	return text
}

func (w *world) fail(err error) {
	if w.failure == nil && err != nil {
		w.failure = fmt.Errorf("at %v: %w", w.now, err)
	}
}

func (w *world) upTo(limit time.Duration) time.Duration {
	return time.Duration(w.random.Int64N(int64(limit) + 1))
}

func (w *world) at(when time.Duration, run func()) {
	w.scheduled++
	heap.Push(&w.events, event{at: when, order: w.scheduled, run: run})
}

type event struct {
	at    time.Duration
	order uint64
	run   func()
}

type eventQueue []event

func (q eventQueue) Len() int      { return len(q) }
func (q eventQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *eventQueue) Push(x any)   { *q = append(*q, x.(event)) }

func (q eventQueue) Less(i, j int) bool {
	return q[i].at < q[j].at || (q[i].at == q[j].at && q[i].order < q[j].order)
}

func (q *eventQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
