package vm

import (
	"context"
	"fmt"

	"go.starlark.net/starlark"
)

// A module is a Unit's globals in one machine.
type module struct {
	globals []starlark.Value
	// A loaded file runs once. Since a machine can be put back to before its
	// load, it keeps what that load printed, and how it failed.
	loadedBy *loadSite
	printed  []string
	err      error
}

func (m *Machine) module(u *Unit) *module {
	for len(m.modules) <= u.id {
		m.modules = append(m.modules, new(module))
	}
	return m.modules[u.id]
}

func (m *Machine) print(line string) {
	m.spend(printCost + int64(len(line)))
	for _, loading := range m.importing {
		loading.printed = append(loading.printed, line)
	}
	m.host.Print(line)
}

// Import runs a file as a load would, and returns one of its globals.
func (m *Machine) Import(ctx context.Context, u *Unit, name string) (starlark.Value, error) {
	m.ctx = ctx
	m.meter.reset()
	if err := m.load(&loadSite{unit: u, names: []string{name}}); err != nil {
		return nil, err
	}
	return m.pop(), nil
}

// load pushes the values that a load statement names.
func (m *Machine) load(site *loadSite) error {
	loaded := m.module(site.unit)
	switch loaded.loadedBy {
	case nil:
		m.importing = append(m.importing, loaded)
		loaded.err = m.runModule(site.unit, loaded)
		m.importing = m.importing[:len(m.importing)-1]
		if err := m.ctx.Err(); err != nil {
			*loaded = module{}
			return err
		}
		loaded.loadedBy = site
	case site:
		for _, line := range loaded.printed {
			m.print(line)
		}
	}
	if loaded.err != nil {
		return loaded.err
	}
	for i := len(site.names) - 1; i >= 0; i-- {
		v := loaded.globals[site.unit.index[site.names[i]]]
		if v == nil {
			return fmt.Errorf("load: name %s not found in module %s", site.names[i], site.path)
		}
		m.push(v)
	}
	return nil
}

func (m *Machine) runModule(u *Unit, loaded *module) error {
	floor := len(m.frames)
	m.begin(u.top)
	defer m.unwind(floor)
	if _, err := m.run(floor); err != nil {
		return err
	}
	for _, v := range loaded.globals {
		if v == nil {
			continue
		}
		if err := m.makeConstant(v, 0); err != nil {
			return err
		}
		v.Freeze()
	}
	return nil
}

// makeConstant makes all that v reaches a constant, which a snapshot names by number.
func (m *Machine) makeConstant(v starlark.Value, depth int) (err error) {
	if depth > maxNesting {
		return errTooLarge
	}
	// Freezing makes the same walk again.
	err = m.pay(7)
	if err != nil {
		return err
	}
	switch v.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set, *function, *cell, *method:
		id, isNew := m.memory.constant(v)
		if !isNew {
			return nil
		}
		if marked, ok := v.(interface{ freezeAs(constant int) }); ok {
			marked.freezeAs(id)
		}
	}
	eachPart(v, func(part starlark.Value) bool {
		err = m.makeConstant(part, depth+1)
		return err == nil
	})
	return err
}
