// The page's data, as document.go writes it.

/**
 * @typedef {[number, number]} Pair A node or a shift, with y growing North; or a point on the screen.
 * @typedef {{min: Pair, max: Pair}} Box
 * @typedef {{corner: Pair, offset: Pair, headings: Pair[], walls: number, small: boolean, full: boolean,
 *   start: Pair, radius: number, noTarget?: boolean, maze: boolean, obstacles: string}} Terrain
 * @typedef {{corner: Pair, cell: number, columns: number, rows: number}} Lattice Square cells, row by row from the South-West.
 * @typedef {Lattice & {name: string, marks: string}} ChartData
 * @typedef {Lattice & {name: string, marks: Uint8Array}} Chart
 * @typedef {{file: number, line: number, function: string}} Frame
 * @typedef {{step: number, at: Pair, ground: Pair[], details: string}} SegmentData
 * @typedef {{segments: SegmentData[], details: number[][], moves: string[], stacks: Frame[][], prints: string[][],
 *   files: {name: string, text: string}[], stop: number, verdict: string, steps: number, pebbles: number, state: number,
 *   failure: ?number, blocked: number, missed: number, someMissed: Pair[], repetition: ?(Box & {shift: Pair, witness: Pair}),
 *   colouring: ?{keys: string[], colours: string[], moves: string}}} Walk
 * @typedef {{title: string, summary: string, notes: string[], charts: ChartData[], walk: ?Walk}} PaneData
 */

/** @type {{setting: string, colours: Record<string, string>, ramp: string[], wedge: Terrain, panes: PaneData[],
 *   bare: boolean, labels: boolean, view: ?Pair[], during: ?Pair}} */
const data = JSON.parse(document.getElementById("data").textContent);
const colours = data.colours;

/** The bits of a chart's cell, above its four free ports. */
const Mark = { inWedge: 16, inTarget: 32, missed: 64, apart: 128 };
const PORTS = "NESW";
const PORT_X = [0, 1, 0, -1];
const PORT_Y = [1, 0, -1, 0];
const DROP = 1;
const PICK = 2;

/** @param {string} text zlib's output, in base 64 */
function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

/** @param {Lattice} lattice @returns {Box} its nodes */
function boxOf({ corner, cell, columns, rows }) {
  return { min: corner, max: [corner[0] + columns * cell - 1, corner[1] + rows * cell - 1] };
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return a.min[0] <= b.max[0] && b.min[0] <= a.max[0] && a.min[1] <= b.max[1] && b.min[1] <= a.max[1];
}

/** @param {Box} box @param {Pair} point */
const contains = (box, point) => overlap(box, { min: point, max: point });
/** @param {number} x @param {number} low @param {number} high */
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
/** @param {number} n */
const grouped = (n) => n.toLocaleString("en-US");
/** @param {number} n */
const subscript = (n) => String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
/** @param {Pair} node */
const spelt = (node) => `(${node[0]},${node[1]})`;

/** @param {string} tag @param {string} text */
function element(tag, text = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}
