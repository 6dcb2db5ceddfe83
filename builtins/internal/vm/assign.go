package vm

import "go.starlark.net/starlark"

// Assign gives a global of the main file a value. Only this machine may be running the program.
func (m *Machine) Assign(name string, v starlark.Value) {
	if _, known := m.main.index[name]; !known {
		m.main.index[name] = len(m.main.globals)
		m.main.globals = append(m.main.globals, global{variable: variable{name: name}})
		m.bindBuiltins()
	}
	m.module(m.main).globals[m.main.index[name]] = v
}
