package vm

// A snapshot names two sorts of things by number, so that its size does not
// depend on theirs. Constants never change. A sealed group is a large value made
// only of data, such as a table of moves: its encoding is kept once, as a shape,
// and stands for it until the script changes one of its containers.

import (
	"slices"

	"go.starlark.net/starlark"
)

// sealSize is the length of encoding from which a value is sealed.
const sealSize = 128

type shape struct {
	encoding string
	longest  int
	bulk     int64    // of one value of this shape
	groups   []*group // intact values of this shape, which a restore can use as they are
}

type group struct {
	shape int
	// members holds the whole value, and then its containers in order of encoding.
	members []starlark.Value
	mark    // its number among the groups of a snapshot
}

type member struct {
	group *group
	index int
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

	shapes   []shape
	shapeIDs map[string]int
	owners   map[starlark.Value]member
	tuples   map[tupleID]*group
	intact   int64 // the bulk of all groups

	epoch   uint64 // counts snapshots and restores
	encoder encoder
	decoder decoder
}

func newMemory() memory {
	return memory{
		constantIDs: map[starlark.Value]int{}, keyedIDs: map[string]int{}, shapeIDs: map[string]int{},
		owners: map[starlark.Value]member{}, tuples: map[tupleID]*group{},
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

func (mem *memory) shapeID(encoding []byte, longest int, bulk int64) int {
	id, known := mem.shapeIDs[string(encoding)]
	if !known {
		id = len(mem.shapes)
		mem.shapes = append(mem.shapes, shape{encoding: string(encoding), longest: longest, bulk: bulk})
		mem.shapeIDs[mem.shapes[id].encoding] = id
	}
	return id
}

const (
	// maxSpareGroups bounds the intact values kept for one shape.
	maxSpareGroups = 8
	// maxSpareBulk bounds those of all shapes that the current state does not hold.
	maxSpareBulk = maxCompute / 2
)

func (mem *memory) seal(shapeID int, whole starlark.Value, containers []starlark.Value) *group {
	g := &group{shape: shapeID, members: append([]starlark.Value{whole}, containers...)}
	for i, container := range containers {
		mem.owners[container] = member{g, i + 1}
	}
	if tuple, ok := whole.(starlark.Tuple); ok {
		mem.tuples[tupleID{&tuple[0], len(tuple)}] = g
	}
	s := &mem.shapes[shapeID]
	s.groups = append(s.groups, g)
	mem.intact += s.bulk
	if len(s.groups) > maxSpareGroups && s.groups[0].snapshot != mem.epoch {
		mem.unseal(s.groups[0])
	}
	return g
}

func (mem *memory) unseal(g *group) {
	for _, container := range g.members[1:] {
		delete(mem.owners, container)
	}
	if tuple, ok := g.members[0].(starlark.Tuple); ok {
		delete(mem.tuples, tupleID{&tuple[0], len(tuple)})
	}
	s := &mem.shapes[g.shape]
	s.groups = slices.DeleteFunc(s.groups, func(other *group) bool { return other == g })
	mem.intact -= s.bulk
}

// dropSpares lets go of the groups that the latest snapshot or restore did not use. Their shapes stay.
func (mem *memory) dropSpares() {
	for i := range mem.shapes {
		for _, g := range slices.Clone(mem.shapes[i].groups) {
			if g.snapshot != mem.epoch {
				mem.unseal(g)
			}
		}
	}
}

// Shed is Restore, and also lets go of the values that were kept to make other states quick to restore.
func (m *Machine) Shed(snapshot string) {
	m.Restore(snapshot)
	m.memory.dropSpares()
	m.memory.encoder = encoder{}
	clear(m.stack[len(m.stack):cap(m.stack)])
}

// change must be called before anything changes a container.
func (m *Machine) change(v starlark.Value) {
	if len(m.memory.owners) > 0 && isContainer(v) {
		if owner, sealed := m.memory.owners[v]; sealed {
			m.memory.unseal(owner.group)
		}
	}
}
