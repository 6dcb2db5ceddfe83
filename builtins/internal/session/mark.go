package session

// This file marks states to go back to. A snapshot takes time for all that is defined, so one
// after each of n definitions would take n². A large session therefore marks a state as an
// earlier snapshot and the definitions since, and runs those again to go back.

import (
	"context"

	"wedgelab/builtins/internal/vm"
)

const (
	// A snapshot of up to smallSnapshot bytes is simply taken.
	smallSnapshot = 1 << 10
	// A new one is due after a definition for each bytesPerDefinition of the last, so their sizes grow geometrically.
	bytesPerDefinition = 16
	// A definition that costs more than cheapDefinition may make a value too large to keep, which only a snapshot finds.
	cheapDefinition = 1 << 10
)

// saved is the machine's state. Its zero value says that a snapshot is needed.
type saved struct {
	bookmark vm.Bookmark
	since    []vm.Command
}

// A Mark is a state of a Session to go back to.
type Mark struct{ sessionState }

// Equal reports whether nothing has changed between two marks.
func (m Mark) Equal(other Mark) bool {
	return m.agent == other.agent && m.saved.bookmark == other.saved.bookmark && len(m.journal) == len(other.journal) && m.walkStart == other.walkStart
}

// after returns the state after a definition that neither moved nor sensed.
func (s saved) after(definition vm.Command, cost int64) saved {
	if size := s.bookmark.Size(); size <= smallSnapshot || len(s.since) > size/bytesPerDefinition || cost > cheapDefinition {
		return saved{}
	}
	return saved{s.bookmark, append(s.since, definition)}
}

// Now returns the present state. It fails if a value is too large to keep.
func (s *Session) Now() (Mark, error) {
	if s.saved.bookmark.Size() <= smallSnapshot {
		bookmark, err := s.agent.Machine.Bookmark()
		if err != nil {
			return Mark{}, err
		}
		s.saved = saved{bookmark: bookmark}
	}
	return Mark{s.sessionState}, nil
}

// Back returns to a state that Now gave. Marks of later states are void after it.
func (s *Session) Back(to Mark) {
	s.sessionState = to.sessionState
	s.agent.Machine.Rewind(s.saved.bookmark)
	for _, definition := range s.saved.since {
		// It ran to its end from this very state before, so it does again.
		_, _, _ = finish(context.Background(), s.agent, definition, offGrid{})
	}
}
