package repl

import (
	"cmp"
	"encoding/json"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/words"
)

// transitionsShown is how many transitions are listed, unless all are asked for.
const transitionsShown = 20

// showTransitions lists an automaton with the same guards as its export.
func (r *repl) showTransitions(m *automaton.Mealy, all bool) error {
	var exported struct {
		Transitions []struct {
			From, To  int
			If        map[string]bool
			Act, Take string
		}
	}
	if err := json.Unmarshal(m.JSON(), &exported); err != nil {
		return err
	}
	for i, t := range exported.Transitions {
		if i == transitionsShown && !all {
			r.console.Field("", "… and %s; --all lists them", words.Count(len(exported.Transitions)-i, "more transition"))
			break
		}
		var senses []string
		for _, sense := range []string{"N", "E", "S", "W", "pebble"} {
			if holds, tested := t.If[sense]; tested && holds {
				senses = append(senses, sense)
			} else if tested {
				senses = append(senses, "!"+sense)
			}
		}
		label := ""
		if i == 0 || t.From != exported.Transitions[i-1].From {
			label = "state " + words.Number(t.From)
		}
		r.console.Field(label, "%-20s %-6s -> %s", cmp.Or(strings.Join(senses, " "), "any"), strings.TrimSpace(t.Act+" "+t.Take), words.Number(t.To))
	}
	return nil
}
