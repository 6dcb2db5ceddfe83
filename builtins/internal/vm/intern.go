package vm

// A snapshot names two sorts of things by number, so that its size does not depend on
// theirs. Constants never change. A large value made only of data, such as a table of
// moves, is interned: its encoding is kept once, as a template, and stands for each
// instance of it until the script changes one of that instance's containers.

import (
	"slices"

	"go.starlark.net/starlark"
)

// internSize is the length of encoding from which a value is interned.
const internSize = 128

type template struct {
	encoding  string
	longest   int
	copyCost  int64       // of one value of this template
	instances []*instance // unchanged values of this template, which a restore can use as they are
}

type instance struct {
	template int
	// members holds the whole value, and then its containers in order of encoding.
	members []starlark.Value
	mark    // its number among the instances of a snapshot
}

type member struct {
	instance *instance
	index    int
}

// A tupleID tells one tuple from another. Scripts cannot, so it serves speed only.
type tupleID struct {
	first  *starlark.Value
	length int
}

type memory struct {
	constants   []starlark.Value
	constantIDs map[starlark.Value]int
	keyedIDs    map[string]int

	templates   []template
	templateIDs map[string]int
	owners      map[starlark.Value]member
	tuples      map[tupleID]*instance
	unchanged   int64 // the size of all instances

	epoch   uint64 // counts snapshots and restores
	encoder encoder
	decoder decoder
}

func newMemory() memory {
	return memory{
		constantIDs: map[starlark.Value]int{}, keyedIDs: map[string]int{}, templateIDs: map[string]int{},
		owners: map[starlark.Value]member{}, tuples: map[tupleID]*instance{},
	}
}

// constant numbers an immutable value, and reports whether it is new.
func (mem *memory) constant(v starlark.Value) (id int, isNew bool) {
	id, known := mem.constantIDs[v]
	if known {
		return id, false
	}
	id = len(mem.constants)
	// A key is slow to make, so it is asked for only when a value is first met.
	if keyed, ok := v.(Constant); ok {
		key := keyed.Key()
		if first, met := mem.keyedIDs[key]; met {
			mem.constantIDs[v] = first
			return first, false
		}
		mem.keyedIDs[key] = id
	}
	mem.constantIDs[v], mem.constants = id, append(mem.constants, v)
	return id, true
}

func (mem *memory) templateID(encoding []byte, longest int, copyCost int64) int {
	id, known := mem.templateIDs[string(encoding)]
	if !known {
		id = len(mem.templates)
		mem.templates = append(mem.templates, template{encoding: string(encoding), longest: longest, copyCost: copyCost})
		mem.templateIDs[mem.templates[id].encoding] = id
	}
	return id
}

const (
	// maxUnusedInstances bounds the unchanged values kept for one template.
	maxUnusedInstances = 8
	// maxUnusedSize bounds those of all templates that the current state does not hold.
	maxUnusedSize = maxCompute / 2
)

func (mem *memory) intern(templateID int, whole starlark.Value, containers []starlark.Value) *instance {
	g := &instance{template: templateID, members: append([]starlark.Value{whole}, containers...)}
	for i, container := range containers {
		mem.owners[container] = member{g, i + 1}
	}
	if tuple, ok := whole.(starlark.Tuple); ok {
		mem.tuples[tupleID{&tuple[0], len(tuple)}] = g
	}
	s := &mem.templates[templateID]
	s.instances = append(s.instances, g)
	mem.unchanged += s.copyCost
	if len(s.instances) > maxUnusedInstances && s.instances[0].snapshot != mem.epoch {
		mem.release(s.instances[0])
	}
	return g
}

func (mem *memory) release(g *instance) {
	for _, container := range g.members[1:] {
		delete(mem.owners, container)
	}
	if tuple, ok := g.members[0].(starlark.Tuple); ok {
		delete(mem.tuples, tupleID{&tuple[0], len(tuple)})
	}
	s := &mem.templates[g.template]
	s.instances = slices.DeleteFunc(s.instances, func(other *instance) bool { return other == g })
	mem.unchanged -= s.copyCost
}

// releaseUnused lets go of the instances that the latest snapshot or restore did not use. Their templates stay.
func (mem *memory) releaseUnused() {
	for i := range mem.templates {
		for _, g := range slices.Clone(mem.templates[i].instances) {
			if g.snapshot != mem.epoch {
				mem.release(g)
			}
		}
	}
}

// RestoreAndFree is Restore, and also frees the values that were kept to make other states quick to restore.
func (m *Machine) RestoreAndFree(snapshot string) {
	m.Restore(snapshot)
	m.memory.releaseUnused()
	m.memory.encoder = encoder{}
	clear(m.stack[len(m.stack):cap(m.stack)])
}

// change must be called before anything changes a container.
func (m *Machine) change(v starlark.Value) {
	if len(m.memory.owners) > 0 && isContainer(v) {
		if owner, interned := m.memory.owners[v]; interned {
			m.memory.release(owner.instance)
		}
	}
}
