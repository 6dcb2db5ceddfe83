package session

import (
	"slices"
	"strings"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
)

// Suite compiles the session's tests, with the definitions that they need. Its places are those of the session.
func (s *Session) Suite(params map[string]string) (*agent.Suite, error) {
	definitions := journal.DefinitionsIn(s.journal)
	tests := slices.DeleteFunc(definitions.Written(), func(name string) bool { return !strings.HasPrefix(name, agent.TestPrefix) })
	var parts []*source.File
	for _, e := range definitions.For(tests) {
		parts = append(parts, partOf(e))
	}
	program, err := agent.CompileParts(PromptName, parts, params)
	if err != nil {
		return nil, err
	}
	return agent.SuiteOf(s.lendTexts(program))
}
