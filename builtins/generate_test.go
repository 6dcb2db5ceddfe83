package builtins_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes a random program in which a call that moves may stand
// wherever a call may, among lists that are shared, closures and dictionaries.
// All its numbers are small, and all its loops but the outermost are bounded.
type generator struct {
	*rand.Rand
	strings.Builder
	functions int // that may be called
	loops     int
	inside    bool // a function
}

const prelude = `
def go(p, v = 1):
    if port_free(p):
        take(p)
        return v
    return 0
def toggle():
    if pebble_here():
        pick()
    elif carried():
        drop()
    return carried()
def counter(by):
    cell = [0]
    def step(n, seen = []):
        cell[0] = (cell[0] + by + n + len(seen)) % 3
        seen.clear() if len(seen) > 1 else seen.append(n)
        return cell[0] + go(S)
    return step
def down(n):
    return 0 if n <= 0 else go(W) + down(n - 1) * go(E)
shared = [0, 1, 2]
big = [[i % 3, 1, 2] for i in range(40)]
`

const variables = "a, b, c, xs, ys, d, f = 0, 1, 2, [1, 0, 2], shared, {0: 1, 2: 0}, counter(1)"

func generate(r *rand.Rand) string {
	g := &generator{Rand: r, inside: true}
	g.WriteString(prelude)
	for ; g.functions < 2; g.functions++ {
		g.line(0, "def p%d(m, n = 1, *rest, **named):", g.functions)
		g.line(1, "%s", variables)
		g.line(1, "a, b = m, n + len(rest) + len(named)")
		g.block(1, 2)
		g.line(1, "return %s", g.number(2))
	}
	indent := g.IntN(2)
	if g.inside = false; indent > 0 {
		g.line(0, "def main():")
	}
	g.line(indent, "%s", variables)
	g.line(indent, "while True:")
	g.line(indent+1, "take(N)")
	g.block(indent+1, 3)
	return g.String()
}

func (g *generator) line(indent int, format string, args ...any) {
	fmt.Fprintf(g, "%s%s\n", strings.Repeat("    ", indent), fmt.Sprintf(format, args...))
}

func (g *generator) one(of ...string) string { return of[g.IntN(len(of))] }

// expand fills in a template: # is a number, @ a list, ? a condition, $ a variable and ~ a port.
func (g *generator) expand(template string, depth int) string {
	var out strings.Builder
	for _, c := range template {
		switch c {
		case '#':
			out.WriteString(g.number(depth - 1))
		case '@':
			out.WriteString(g.list(depth - 1))
		case '?':
			out.WriteString(g.condition(depth - 1))
		case '$':
			out.WriteString(g.one("a", "b", "c"))
		case '~':
			out.WriteString(g.one("N", "E", "S", "W"))
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

func (g *generator) number(depth int) string {
	if depth <= 0 {
		return g.expand(g.one("0", "1", "2", "$", "$", "$", "go(~)", "carried()"), 0)
	}
	if g.functions > 0 && g.IntN(12) == 0 {
		return fmt.Sprintf("p%d", g.IntN(g.functions)) + g.expand(g.one("(#)", "(#, n = #)", "(*@)", "(#, **{'k': #})"), depth)
	}
	if g.IntN(400) == 0 {
		return g.expand(g.one("(# // #)", "d[#]", "@[# + 1]"), depth)
	}
	return g.expand(g.one(
		"((# + #) % 3)", "((# * # - #) % 3)", "(# if ? else #)", "(# and #)", "(# or #)", "go(~, #)", "toggle()", "@[# % 3]",
		"d.get(#, #)", "f(#)", "(lambda k, j = #: (k + j + #) % 3)(#)", "max(@)", "down(# % 3)", "int(?)", "(list(d) + [#])[0]",
		"len({k: # for k in @})", "len(set(@))", "sorted(@, key = lambda k: -k * $)[0]", "(-# % 3)", "len('%d,%s' % (#, #))",
	), depth)
}

func (g *generator) list(depth int) string {
	if depth <= 0 {
		return g.one("xs", "ys", "shared", "big[1]", "big[a]")
	}
	return g.expand(g.one("xs", "ys", "[#, #, #]", "[(k + #) % 3 for k in list(@)]", "(@ + @)[1:4]", "(@ if ? else @)", "big[#]",
		"([j for k in range(2) for j in list(@) if ?] + [0, 1, 2])[:3]"), depth)
}

func (g *generator) condition(depth int) string {
	if depth <= 0 {
		return g.expand(g.one("port_free(~)", "pebble_here()", "$ > 0"), 0)
	}
	return g.expand(g.one("(# < #)", "(# == #)", "(not ?)", "(? and ?)", "(? or ?)", "(# in @)", "(@ == @)", "(# not in d)", "port_free(~)"), depth)
}

func (g *generator) block(indent, depth int) {
	for range 1 + g.IntN(4) {
		g.statement(indent, depth)
	}
}

func (g *generator) statement(indent, depth int) {
	say := func(indent int, templates ...string) { g.line(indent, "%s", g.expand(g.one(templates...), 3)) }
	switch choice := g.IntN(16); {
	case choice < 2 && depth > 0:
		say(indent, "if ?:")
		g.block(indent+1, depth-1)
		if g.IntN(2) == 0 {
			say(indent, "else:", "elif ?:")
			g.block(indent+1, depth-1)
		}
	case choice < 4 && depth > 0:
		say(indent, "for $ in range(# % 3):", "for _ in range(2):", "for $ in list(@):", "for $, $ in d.items():", "for $ in (#, #):")
		g.loops++
		g.block(indent+1, depth-1)
		g.loops--
	case choice == 4 && g.loops > 0:
		say(indent, "if ?: break", "if ?: continue")
	case choice == 5 && g.inside:
		say(indent, "if ?: return #")
	default:
		say(indent,
			"$ = #", "$ = #", "$, $ = #, #", "[a, b, c] = @", "xs = @", "ys = @", "xs, ys = ys, xs", "@[# % 3] = #", "d[#] = #", "d.pop(#, 0)",
			"xs[# % 3] &= #", "$ &= #", "big[# % 3] = @", "f = counter(#)", "f = lambda k, g = f if ? else counter(0), j = #: (k + j + $) % 3", "f = @.index if False else f",
			"print(#, @)", "print(a, b, c, xs, ys, shared, d, big[:3])", "go(~)", "take(N, # % 2)", "toggle()", "d |= {#: #}", "xs.append(xs.pop(0))",
		)
	}
}
