package format

// This file spells and reads the label of an edge in DOT: "N & !pebble & carried=1/drop N".

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
)

// stopOutput is the output of a transition that makes no move.
const stopOutput = "stop"

func spellInput(g guard, carried int32) string {
	input := g.value.Spell(g.tested)
	if carried == paper.AnyCarried {
		return cmp.Or(input, "any")
	}
	return strings.TrimPrefix(fmt.Sprintf("%s & carried=%d", input, carried), " & ")
}

func spellOutput(move mealy.Move) string {
	return strings.TrimSpace(move.Act.String() + " " + move.Port.String())
}

// parseLabel takes spaces to mean nothing, since AALpy's labels have none.
func parseLabel(label string) (rule, error) {
	t := unconditional
	input, output, found := strings.Cut(strings.Join(strings.Fields(label), ""), "/")
	if !found {
		return t, errors.New(`a transition needs an input, a slash and an output, as in "N & !pebble/drop N"`)
	}
	if input != "any" {
		for term := range strings.SplitSeq(input, "&") {
			err := t.test(term)
			if err != nil {
				return t, err
			}
		}
	}
	if t.On == 0 {
		return t, errors.New("the input contradicts itself")
	}
	if output == stopOutput {
		t.stops = true
		return t, nil
	}
	for t.Act = mealy.Keep; t.Act <= mealy.Pick; t.Act++ {
		letter, hasAct := strings.CutPrefix(output, t.Act.String())
		port, isPort := grid.ParsePort(letter)
		if hasAct && isPort {
			t.Port = port
			return t, nil
		}
	}
	return t, errors.New("the output must be N, E, S or W, perhaps after drop or pick, or else stop")
}

// test narrows a rule by one term of a label's input.
func (t *rule) test(term string) error {
	if number, counts := strings.CutPrefix(term, "carried="); counts {
		carried, err := parsePebbles("carried", number)
		if t.Carried != paper.AnyCarried && t.Carried != int32(carried) {
			t.On = 0
		}
		t.Carried = int32(carried)
		return err
	}
	sense, negated := strings.CutPrefix(term, "!")
	if !t.require(sense, !negated) {
		return fmt.Errorf("%q is no sense: the input is any, or some of N, E, S, W, pebble and carried=NUMBER, negated by ! and joined by &", brief([]byte(sense)))
	}
	return nil
}

// require narrows a rule by a sense. It reports false if there is none of that name.
func (t *rule) require(sense string, holds bool) bool {
	i := slices.Index(mealy.Senses[:], sense)
	if i < 0 {
		return false
	}
	g := guard{tested: 1 << i}
	if holds {
		g.value = g.tested
	}
	t.On &= g.inputs()
	return true
}

func parsePebbles(name, value string) (int, error) {
	n, err := strconv.Atoi(value)
	if err != nil || n < 0 || n > MaxPebbles {
		return 0, fmt.Errorf("%s must be a whole number from 0 to %d, not %q", name, MaxPebbles, brief([]byte(value)))
	}
	return n, nil
}
