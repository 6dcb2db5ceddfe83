// Package journal remembers what was typed at a prompt, and makes scripts of it.
//
// A statement that neither moved nor sensed is a definition: run again, on any
// wedge, it does what it would do in a file. Any other is a part of the walk,
// and only the values that it left in variables count as definitions.
package journal

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

// An Entry is one top-level statement that has run. It is not changed once it is in a journal.
type Entry struct {
	Part    *source.File
	Comment string // the lines above it
	// Binds lists the globals that it may assign. Scalars are those that it left
	// with a value which holds no other and cannot change.
	Binds   []string
	Scalars map[string]bool

	// Walks marks a part of the walk. Values are then the definitions that it stands for.
	Walks  bool
	Values []*Entry
	// Instead is what a script does in its place, if it did not finish and that can be said.
	Instead string
	// Cut says that it did not finish only because it was stopped.
	Cut bool

	uses     []string
	def      bool
	replaces bool // it assigns all of Binds, whatever happens
	eager    bool // it reads its uses at once
	mutates  bool // it may change a value that it reaches
	leftover bool // nobody wrote it: it is one of Values
	load     *syntax.LoadStmt
	dir      string
}

// NewEntry describes a resolved statement. Dir is where its load, if it is one, was looked for.
func NewEntry(stmt syntax.Stmt, part *source.File, dir string) *Entry {
	e := &Entry{Part: part, Scalars: map[string]bool{}, dir: dir, eager: true}
	e.findBinds(stmt)
	for id := range source.Names(stmt) {
		if id.Binding.(*resolve.Binding).Scope == resolve.Global {
			e.uses = append(e.uses, id.Name)
		}
	}
	switch s := stmt.(type) {
	case *syntax.DefStmt:
		e.def, e.replaces, e.eager = true, true, false
		e.Binds, e.uses, e.mutates = []string{s.Name.Name}, e.uses[1:], false
		for _, param := range s.Params {
			_, hasDefault := param.(*syntax.BinaryExpr)
			e.eager = e.eager || hasDefault
		}
	case *syntax.LoadStmt:
		e.load, e.replaces, e.uses = s, true, nil
	case *syntax.AssignStmt:
		// The walk of a tree meets the targets first.
		e.replaces = s.Op == syntax.EQ && onlyNames(s.LHS)
		if e.replaces {
			e.uses = e.uses[len(e.Binds):]
		} else {
			e.mutates = true
		}
	default:
		e.mutates = true
	}
	return e
}

// NewValue returns the definition that gives a name a value, in place of a part of the walk.
func NewValue(name, literal string, scalar bool, from *source.File) *Entry {
	part := &source.File{Name: from.Name, Skipped: from.Skipped, Text: name + " = " + literal}
	return &Entry{Part: part, Binds: []string{name}, Scalars: map[string]bool{name: scalar}, replaces: true, leftover: true}
}

// Assigning returns the entry of an expression that has run, as if it had been assigned to a name.
func (e *Entry) Assigning(name string, v starlark.Value) *Entry {
	assignment, part := *e, *e.Part
	part.Text = name + " = " + part.Text
	assignment.Part, assignment.Binds, assignment.Scalars = &part, []string{name}, map[string]bool{name: IsScalar(v)}
	assignment.replaces, assignment.leftover = true, true
	if literal := Literal(v); e.Walks && literal != "" {
		assignment.Values = []*Entry{NewValue(name, literal, IsScalar(v), e.Part)}
	}
	return &assignment
}

// OnlyBinds reports whether the statement is there to give names their values.
func (e *Entry) OnlyBinds() bool { return e.replaces }

// Loads reports whether the statement is a load.
func (e *Entry) Loads() bool { return e.load != nil }

func (e *Entry) findBinds(stmt syntax.Stmt) {
	bind := func(target syntax.Expr) {
		for _, id := range targets(target) {
			if id != nil {
				e.Binds = append(e.Binds, id.Name)
			}
		}
	}
	syntax.Walk(stmt, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.DefStmt:
			bind(n.Name)
			return false
		case *syntax.LoadStmt:
			for _, to := range n.To {
				bind(to)
			}
		case *syntax.AssignStmt:
			bind(n.LHS)
		case *syntax.ForStmt:
			bind(n.Vars)
		case *syntax.CallExpr:
			e.mutates = true
		}
		return true
	})
}

// targets lists what an assignment assigns to, with nil for what is not a name.
func targets(target syntax.Expr) (ids []*syntax.Ident) {
	var parts []syntax.Expr
	switch t := source.Unparen(target).(type) {
	case *syntax.Ident:
		return []*syntax.Ident{t}
	case *syntax.TupleExpr:
		parts = t.List
	case *syntax.ListExpr:
		parts = t.List
	default:
		return []*syntax.Ident{nil}
	}
	for _, part := range parts {
		ids = append(ids, targets(part)...)
	}
	return ids
}

func onlyNames(target syntax.Expr) bool {
	for _, id := range targets(target) {
		if id == nil {
			return false
		}
	}
	return true
}

// Text returns the statement as it must stand in a file in the folder dir.
func (e *Entry) Text(dir string) string {
	if e.load == nil || strings.HasPrefix(e.load.ModuleName(), "@") {
		return e.Part.Text
	}
	args := []string{syntax.Quote(rebase(e.load.ModuleName(), e.dir, dir), false)}
	for i, from := range e.load.From {
		if arg, to := syntax.Quote(from.Name, false), e.load.To[i].Name; to == from.Name {
			args = append(args, arg)
		} else {
			args = append(args, to+" = "+arg)
		}
	}
	return fmt.Sprintf("load(%s)", strings.Join(args, ", "))
}

// rebase respells a path that starts from one folder, so that it starts from another.
func rebase(path, from, to string) string {
	if filepath.IsAbs(filepath.FromSlash(path)) {
		return path
	}
	target, errTarget := filepath.Abs(filepath.Join(from, filepath.FromSlash(path)))
	base, errBase := filepath.Abs(to)
	if errTarget != nil || errBase != nil {
		return path
	}
	relative, err := filepath.Rel(base, target)
	if err != nil {
		return filepath.ToSlash(target) // on another drive
	}
	// Past a symbolic link, .. leads elsewhere than its spelling says.
	actual := resolved(from, path)
	if actual != "" && actual != resolved(to, relative) {
		return filepath.ToSlash(actual)
	}
	if strings.HasPrefix(relative, "@") {
		relative = "./" + relative
	}
	return filepath.ToSlash(relative)
}

// resolved returns the absolute path, free of links, of the file that a path leads to from a folder, or "".
func resolved(dir, path string) string {
	const separator = string(filepath.Separator)
	if !filepath.IsAbs(dir) {
		current, err := os.Getwd()
		if err != nil {
			return ""
		}
		dir = current + separator + dir
	}
	actual, _ := filepath.EvalSymlinks(dir + separator + filepath.FromSlash(path)) // "" if there is no such file
	return actual
}
