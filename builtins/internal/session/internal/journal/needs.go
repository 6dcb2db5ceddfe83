package journal

// This file finds the definitions that some names need, by names alone. It may
// keep one too many, which does no harm.

import (
	"maps"
	"slices"
)

// A meaning is what is known of a global after some definitions.
type meaning struct {
	maker    *Entry          // the last to assign it or change it
	mentions map[string]bool // the globals that its value may lead to
	mutable  bool
}

// Definitions is a series of definitions, with what each of them needs.
type Definitions struct {
	all      []*Entry
	needs    map[*Entry][]*Entry
	meanings map[string]meaning
}

// DefinitionsIn returns the definitions that the entries of a journal make.
func DefinitionsIn(journal []*Entry) *Definitions {
	d := &Definitions{needs: map[*Entry][]*Entry{}, meanings: map[string]meaning{}}
	for _, e := range journal {
		if !e.Walks {
			d.add(e)
		}
		for _, value := range e.Values {
			d.add(value)
		}
	}
	return d
}

func (d *Definitions) add(e *Entry) {
	d.all = append(d.all, e)
	reached := setOf(e.uses)
	if e.eager {
		reached = d.reach(e.uses)
		d.needs[e] = d.makers(reached)
	}
	for name := range reached {
		if m := d.meanings[name]; e.mutates && m.mutable {
			maps.Copy(m.mentions, reached)
			d.meanings[name] = meaning{e, m.mentions, true}
		}
	}
	for _, name := range e.Binds {
		m := meaning{maker: e}
		if !e.Scalars[name] {
			m.mentions, m.mutable = maps.Clone(reached), !e.def && e.load == nil
		}
		d.meanings[name] = m
	}
}

func setOf(names []string) map[string]bool {
	set := map[string]bool{}
	for _, name := range names {
		set[name] = true
	}
	return set
}

// reach returns the names, and all that their values may lead to.
func (d *Definitions) reach(names []string) map[string]bool {
	reached := map[string]bool{}
	for queue := slices.Clone(names); len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = slices.AppendSeq(queue, maps.Keys(d.meanings[queue[0]].mentions))
		}
	}
	return reached
}

func (d *Definitions) makers(names map[string]bool) (makers []*Entry) {
	for name := range names {
		if m, defined := d.meanings[name]; defined {
			makers = append(makers, m.maker)
		}
	}
	return makers
}

// Names lists the globals that are defined.
func (d *Definitions) Names() []string { return slices.Sorted(maps.Keys(d.meanings)) }

// Written is Names without those that only a walk has left behind, such as the counters of its loops.
func (d *Definitions) Written() []string {
	return slices.DeleteFunc(d.Names(), func(name string) bool { return d.meanings[name].maker.leftover })
}

// For returns the definitions that give some names their values, in their order.
func (d *Definitions) For(names []string) []*Entry {
	needed := map[*Entry]bool{}
	for queue := d.makers(d.reach(names)); len(queue) > 0; queue = queue[1:] {
		if !needed[queue[0]] {
			needed[queue[0]] = true
			queue = append(queue, d.needs[queue[0]]...)
		}
	}
	return slices.DeleteFunc(slices.Clone(d.all), func(e *Entry) bool { return !needed[e] })
}
