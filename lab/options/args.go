package options

import (
	"fmt"
	"maps"
	"slices"

	"wedgelab/engine/wedge"
)

// flagList is flags and their values, a string each.
type flagList []string

func addGiven[T any](list *flagList, name string, given *T) {
	if given != nil {
		*list = append(*list, "--"+name, fmt.Sprint(*given))
	}
}

func (list *flagList) addText(name, text string) {
	if text != "" {
		*list = append(*list, "--"+name, text)
	}
}

func (list *flagList) addSwitch(name string, on bool) {
	if on {
		*list = append(*list, "--"+name)
	}
}

// AgentArgs returns the flags that were given for the agent: its pebbles, states and parameters.
func (o *Options) AgentArgs() []string {
	var list flagList
	addGiven(&list, "pebbles", o.Pebbles)
	addGiven(&list, "max-states", o.MaxStates)
	for _, name := range slices.Sorted(maps.Keys(o.Params)) {
		list.addText("set", name+"="+o.Params[name])
	}
	return list
}

// CheckArgs returns every flag that decides the report of a check, but for --shard, in a fixed order.
func (o *Options) CheckArgs() []string {
	var list flagList
	addGiven(&list, "kind", o.Kind)
	addGiven(&list, "h1", o.H1)
	addGiven(&list, "h2", o.H2)
	addGiven(&list, "origin", o.Origin)
	if o.Start != nil {
		list.addText("start", wedge.PointAt(*o.Start).String())
	}
	list = append(list, ObstacleArgs(o.Blocked)...)
	list.addText("size", o.Size)
	addGiven(&list, "obstacles", o.Obstacles)
	addGiven(&list, "obstacle-size", o.ObstacleSize)
	addGiven(&list, "radius", o.Radius)
	addGiven(&list, "steps", o.Steps)
	addGiven(&list, "cases", o.Cases)
	addGiven(&list, "seed", new(Or(o.Seed, 1)))
	addGiven(&list, "effort", o.Effort)
	list.addText("against", o.Against)
	list.addSwitch("strict", o.Strict)
	list.addSwitch("no-skip", o.NoSkip)
	return append(list, o.AgentArgs()...)
}
