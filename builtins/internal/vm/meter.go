package vm

// The meter bounds what a script does between two moves. Its unit is one
// instruction, and about four bytes of memory cost one too, so that the same
// limit bounds both time and space, alike on every computer.

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"
)

const (
	maxCompute   = 150_000_000
	maxCallDepth = 100_000
	maxCallbacks = 1000
	maxItems     = 10_000_000 // in a value made in one operation
	maxIntBits   = 1 << 20
	maxNesting   = 100_000 // of a value that is remembered
	maxPrintNest = 1000    // of a value that is printed or hashed

	itemCost        = 6
	objectCost      = 12
	entryCost       = 48
	tableCost       = 160
	printCost       = 400
	libraryCallCost = 8
	floatCost       = 64 // of comparing a float with an integer
	hostMethodCost  = 200

	// firstCycleCheck is when a loop is first checked for a cycle.
	firstCycleCheck = 1 << 10
	// pollInterval is the cost between two looks at the context.
	pollInterval = 1 << 16
	// cycleCheckShare is the share of its computing that checking for cycles may cost a script.
	cycleCheckShare = 16
)

var errCycle = errors.New("the script computes without moving: this loop repeats for ever")

type meter struct {
	spent    int64
	nextPoll int64

	nextCycleCheck int64 // when the end of a loop next calls atLoopEnd
	nextCheckpoint int64
	checkpoint     []byte // a snapshot that a cycle would come back to
	turns          int
	checking       int64 // the cost of the snapshots since then

	restoring int64 // the cost of the latest Restore, until a Resume takes it on
	restored  int64

	peakLimit, peak int64
}

func (t *meter) reset() {
	t.spent, t.nextPoll, t.nextCycleCheck, t.turns, t.checking, t.peak = 0, pollInterval, firstCycleCheck, 0, 0, 0
	t.nextCheckpoint = firstCycleCheck
	t.restored, t.restoring = t.restoring, 0
}

// note records the size of a number that the script has handled.
func (t *meter) note(v starlark.Value) starlark.Value {
	var size int64
	switch n := v.(type) {
	case starlark.Int:
		size, _ = n.Int64()
	case starlark.Float:
		size = int64(min(math.Abs(float64(n)), math.MaxInt32))
	}
	size = max(size, -size)
	if size > t.peak && size <= t.peakLimit {
		t.peak = size
	}
	return v
}

// TrackPeak makes Spent report the numbers up to peakLimit.
func (m *Machine) TrackPeak(peakLimit int64) { m.meter.peakLimit = peakLimit }

// Spent returns the cost of the last Resume, and the largest number that it handled.
func (m *Machine) Spent() (cost, peak int64) { return m.meter.spent + m.meter.restored, m.meter.peak }

func (m *Machine) spend(cost int64) { m.meter.spent += min(cost, maxCompute) }

// pay spends, and checks the limits before the work is done.
func (m *Machine) pay(cost int64) error {
	m.spend(cost)
	return m.withinLimits()
}

// Pay lets a builtin of the host pay for its work. It fails once a limit is passed.
func Pay(thread *starlark.Thread, cost int64) error {
	m, metered := thread.Local(machineKey).(*Machine)
	if !metered {
		return nil
	}
	return m.pay(cost)
}

func (m *Machine) withinLimits() error {
	if m.meter.spent < m.meter.nextPoll {
		return nil
	}
	if m.meter.spent >= maxCompute {
		return errCompute
	}
	m.meter.nextPoll = min(m.meter.spent+pollInterval, maxCompute)
	return m.ctx.Err()
}

// allocate pays for items that are about to be made.
func (m *Machine) allocate(items int64) error {
	if items > maxItems {
		return fmt.Errorf("%w: it would have more than %d items", ErrTooLarge, maxItems)
	}
	m.spend(items * itemCost)
	return m.withinLimits()
}

// atLoopEnd ends a loop that has come back to an earlier state without a move, by Brent's cycle detection.
// It saves the checker the whole limit on each input that makes a script wait.
func (m *Machine) atLoopEnd(f *frame) error {
	t := &m.meter
	if err := m.withinLimits(); err != nil {
		return err
	}
	if t.spent < t.nextCheckpoint {
		t.nextCycleCheck = min(t.nextCheckpoint, t.nextPoll)
		return nil
	}
	allowed := t.spent / cycleCheckShare
	if m.callbacks == 0 && !m.Importing() && t.checking <= allowed {
		back := f.pc
		f.pc = int(f.code.instructions[back-1].arg)
		snapshot, size, err := m.snapshotWithin(allowed)
		f.pc = back
		t.checking += size.Cost + objectCost
		switch {
		case err != nil:
			t.checking = maxCompute
		case t.turns == 0:
			t.checkpoint = append(t.checkpoint[:0], snapshot...)
		case bytes.Equal(snapshot, t.checkpoint):
			return errCycle
		}
		t.turns++
		return nil
	}
	// A new checkpoint at every doubling keeps the snapshots a small share of the time.
	t.nextCheckpoint = 2 * t.spent
	t.turns, t.checking = 0, 0
	return nil
}
