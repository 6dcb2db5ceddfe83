package main

type helpPage struct{ use, short, long, examples string }

const (
	aboutScripts = `SCRIPT is a Starlark file, an exported automaton, a trace, - for standard input,
@NAME for a built-in script, or @reference for the paper's algorithm that fits.`
	aboutDefaults = `The wedge is by default the whole grid (--kind free --h1 N --h2 N --origin 0,0),
and the start a wedge node near the origin.`
)

var help = map[string]helpPage{
	"repl": {
		"wedgelab", "A lab for automata that explore wedges of the grid with pebbles",
		`It follows "Exploring Wedges of an Oriented Grid by an Automaton with Pebbles" by
Bhagat and Pelc. With no command it opens the REPL, where :help tells the rest.

Exit status: 0 passed, 1 a finding about the script, 2 bad usage or a script that
does not compile, 3 undecided, 130 interrupted.`,
		`  wedgelab --kind walled --h1 -1,2 --h2 1,1
  wedgelab run @reference --kind semi-walled --h1 W --h2 30deg
  wedgelab check mine.star
  wedgelab prove mine.star --kind walled --h1 NW --h2 NE`,
	},
	"run": {
		"run SCRIPT", "Run a script on one wedge, under the bounded-state checker",
		aboutScripts + "\n\n" + aboutDefaults + " The radius is by default 20.",
		`  wedgelab run @expand-triangle --radius 100
  wedgelab run @reference --kind walled --h1 '-1,sqrt(2)' --h2 2,3 --origin 1/2,0.25
  wedgelab run @any-obstacles --block '3,-2..2 4,2'
  wedgelab run @maze --closed-map maze.txt --start 1,1
  wedgelab run mine.star --pebbles 2 --set width=3 --trace walk.txt --json`,
	},
	"check": {
		"check SCRIPT...", "Search for a wedge and start that break a script, and compare it with the reference",
		aboutScripts + `

Every part of the wedge that is not given is varied: kind, directions, origin and
start. A failure is shrunk, and comes with the run command that reproduces it. If
no run fails, the prover is asked. With both directions given, or as ranges A..B,
a pass is then proved or says why not. With a direction left open it is evidence,
with the share of all real directions that --effort suffices to prove.

Several scripts, or the .star files in and below a folder, get a row each.`,
		`  wedgelab check mine.star
  wedgelab check mine.star --kind semi-walled --size small --cases 20000
  wedgelab check mine.star --against @expand-triangle --kind free
  wedgelab check homework/ --kind walled --h1 NW --h2 NE --no-skip --no-library --at-most states=40 --csv marks.csv
  wedgelab check @any-obstacles --kind free --h1 N --h2 N --obstacles 4 --touching
  wedgelab check @maze --mazes 12
  wedgelab check @reference --shard 2/8 --json`,
	},
	"test": {
		"test FILE", "Call each test_…(t) of a file on the adversary's cases",
		`A test moves the agent as a script does, and sees it from outside through t:
position, start, origin, corner, steps, pebbles, obstacles, visited(x, y) and in_wedge(x, y).
It has passed if it ends. A call of fail, an error, an illegal move or a spent
budget fails it. Every part of the wedge that is not given is varied, and a
failure is shrunk, as in check. A pass is evidence, not a proof.`,
		`  wedgelab test lemmas.star
  wedgelab test lemmas.star --kind semi-walled --only test_go_to_origin --watch
  wedgelab test @lemmas --cases 100`,
	},
	"merge": {
		"merge FILE...", "Join the JSON reports of the shards of a check or a search into the one that a single machine would give",
		`Each FILE holds the output of check or search --shard I/N --json, once or several
times; - is standard input. A shard that is missing, doubled, interrupted or from another
check is an error. The script itself is not needed.`,
		`  wedgelab merge shard-*.json
  parallel wedgelab check mine.star --shard {}/4 --json ::: 1 2 3 4 | wedgelab merge -`,
	},
	"prove": {
		"prove SCRIPT", "Prove that a script explores for ever, or name a node that it never visits",
		aboutScripts + `

The kind and the directions are by default the whole grid. An --origin or a
--start that is not given means every one. The verdict is explores (exit 0) or
fails (1) only once a separate verifier has accepted the proof, and else
undecided (3). With a range A..B for a direction, it is about every real pair.`,
		`  wedgelab prove @expand-triangle --argument proof.tex --picture figure.tex
  wedgelab prove mine.star --kind walled --h1 -40deg..-20deg --h2 20deg..40deg
  wedgelab prove mine.star --kind walled --h1 -1,2 --h2 1,1 --certificate proof.json
  wedgelab prove mine.star --kind walled --h1 NW --h2 NE --origin 0,0 --start 0,5 --picture proof.svg`,
	},
	"verify": {
		"verify FILE", "Check a certificate that prove or search wrote, and state its theorem",
		`FILE may be - for standard input. It stands alone: it holds the automaton and the
wedge. The exit status is 0 if it proves its claim, and else 1, with the step at
fault or the limit of wedgelab that the check met. With --against it is 1 too
unless the theorem is about that script.`,
		"  wedgelab verify proof.json\n  wedgelab verify proof.json --against mine.star\n  wedgelab verify proof.json --dump",
	},
	"search": {
		"search [SCRIPT]", "Find the automaton with the fewest states that explores, and prove that none is smaller",
		`States are counted as in the paper, where the pebbles carried are an input. The
wedge is by default the whole grid, and an --origin or a --start that is not given
means every one. The verdict is found (exit 0), none of up to --states (1) or
undecided (3). After Ctrl-C or a crash, the same command goes on from where it was.

With a SCRIPT, --shrink looks for a smaller automaton that still explores, and
--vary lists the values of its parameters with which it does.`,
		`  wedgelab search --kind walled --h1 NW --h2 NE --out smallest.star --certificate minimal.json
  wedgelab search --kind free --h1 N --h2 E --pebbles 1 --states 3
  wedgelab search mine.star --shrink --kind walled --h1 N --h2 E
  wedgelab search mine.star --vary 'width=range(1, 9)' --vary 'first=[N, E]'`,
	},
	"export": {
		"export SCRIPT", "Write a script's minimal Mealy automaton as JSON, DOT or a script",
		aboutScripts + "\n\nThe script must be proved finite. Its automaton depends on the kind and the\ndirections, never on the origin or the start.",
		`  wedgelab export @expand-triangle > triangle.json
  wedgelab export triangle.json --format aalpy
  wedgelab export triangle.json --carried --format star
  wedgelab export @reference --kind walled --h1 NW --h2 NE --format dot | dot -Tsvg > automaton.svg`,
	},
	"wedge": {
		"wedge", "Describe and draw a wedge: angle, size, fewest pebbles and reference",
		aboutDefaults + " With --json it lists the free ports of\neach node within the radius, by default 8.",
		`  wedgelab wedge --kind semi-walled --h1 -1,2 --h2 1,1
  wedgelab wedge --kind walled --h1 4,5 --h2 5,4 --origin 1/2,1/2 --picture thin.svg`,
	},
	"table": {
		"table", "Recompute the paper's table of pebble numbers",
		"The upper bounds are run on each kind and size of wedge, and proved on samples.\nThe lower bounds are the paper's theorems; one script with too few pebbles is\nrefuted for each.",
		"  wedgelab table\n  wedgelab table --json",
	},
	"stubs": {
		"stubs", "Write a Python stub file, from which an editor learns the builtins",
		"It has the text of :help, with types. Pyright and Pylance read __builtins__.pyi at\nthe top of a project.",
		"  wedgelab stubs > __builtins__.pyi",
	},
	"list": {
		"list", "Name the built-in scripts",
		"Each can be run, checked, shown, or loaded by a script of your own.",
		"  wedgelab list",
	},
	"show": {
		"show @NAME", "Write the source of a built-in script",
		"A copy is a good start for a script of your own. The flags of a wedge tell which\nscript @reference is.",
		"  wedgelab show @expand-triangle > mine.star\n  wedgelab show @reference --kind walled --h1 N --h2 E",
	},
}
