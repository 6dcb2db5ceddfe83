package builtins

import (
	"context"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/wedge"
)

// A Suite is a compiled file of tests: functions whose names begin with test_.
// It runs as a script does, with a test called in the place of main. It is safe for concurrent use.
type Suite struct {
	*Script
	suite *agent.Suite
}

// CompileSuite is Compile for a file of tests.
func CompileSuite(src Source, params map[string]string) (*Suite, error) {
	return suiteOf(agent.CompileSuite(src, params))
}

// Suite compiles the session's tests, with the definitions that they need.
func (s *Session) Suite(params map[string]string) (*Suite, error) {
	return suiteOf(s.Session.Suite(params))
}

func suiteOf(suite *agent.Suite, err error) (*Suite, error) {
	if err != nil {
		return nil, err
	}
	return &Suite{&Script{suite.Program, new(runaways)}, suite}, nil
}

// Tests names the globals that may be tests, in the order of the file.
func (s *Suite) Tests() []string { return s.suite.Tests() }

// Run runs the file and then one of its Tests, until that ends or the world refuses a move.
func (s *Suite) Run(ctx context.Context, test string, shape wedge.Shape, pebbles int, w Outside) (Ending, error) {
	return s.suite.Run(ctx, test, shape, pebbles, w)
}

// Begin runs one of the Tests as far as it gets with no case chosen. Its Stop
// is Declined only if the test turns down every origin and start of the shape.
func (s *Suite) Begin(ctx context.Context, test string, shape wedge.Shape, pebbles int) (Ending, error) {
	return s.suite.Begin(ctx, test, shape, pebbles)
}
