// The signs of the page, as in the figures, and the legend that explains them.

/**
 * @typedef {CanvasRenderingContext2D} Context
 * @typedef {{colour: string, width: number, dash?: number[], cased?: boolean}} Pen
 */

/** The opacity, up to 255, of a colour that stands for many nodes. */
const WASH_ALPHA = 72;

const pens = {
  wall: { colour: colours.ink, width: 3.2 },
  free: { colour: colours.ink, width: 1.7, dash: [7, 6] },
  target: { colour: colours.ink, width: 1.8, dash: [0.1, 4.6] },
  band: { colour: colours.bandEdge, width: 1.4 },
};

/** @param {number} width of the walk @returns {Pen} the glow along its latest steps */
const tailPen = (width) => ({ colour: `${colours.pebble}99`, width: width + 5 });

/** @param {Context} c @param {Pair[][]} lines */
function trace(c, lines) {
  c.beginPath();
  for (const line of lines) line.forEach(([x, y], i) => (i ? c.lineTo(x, y) : c.moveTo(x, y)));
}

/** @param {Context} c @param {Pen} pen for the present path; a cased one has a white rim */
function ink(c, pen) {
  c.lineCap = c.lineJoin = "round";
  c.setLineDash(pen.dash ?? []);
  for (const [colour, width] of [...(pen.cased ? [[colours.paper, pen.width + 1.6]] : []), [pen.colour, pen.width]]) {
    c.strokeStyle = colour;
    c.lineWidth = width;
    c.stroke();
  }
}

/** @param {Context} c @param {Pen} pen @param {Pair[][]} lines */
function stroke(c, pen, lines) {
  trace(c, lines);
  ink(c, pen);
}

/** @param {Context} c @param {string} colour @param {Pair[]} polygon @param {Pen} [outline] */
function fill(c, colour, polygon, outline) {
  trace(c, [polygon]);
  c.closePath();
  c.fillStyle = colour;
  c.fill();
  if (outline) ink(c, outline);
}

/** @param {Context} c @param {string} colour @param {number} radius @param {Pair[]} centres @param {Pen} [outline] */
function dots(c, colour, radius, centres, outline) {
  c.fillStyle = colour;
  for (const [x, y] of centres) {
    c.beginPath();
    c.arc(x, y, radius, 0, 2 * Math.PI);
    c.fill();
    if (outline) ink(c, outline);
  }
}

/** @param {Pair} at @param {number} size */
const squareAt = (at, size) => cornersOf(grown({ min: at, max: at }, size));

/** @param {number} size @param {Pair[]} centres @returns {Pair[][]} */
function crosses(size, centres) {
  return centres.map((at) => squareAt(at, size)).flatMap(([a, b, c, d]) => [[a, c], [b, d]]);
}

/** @type {Record<string, (c: Context, at: Pair, size: number) => void>} */
const glyphs = {
  start: (c, at, size) => fill(c, colours.paper, squareAt(at, size * 0.8 + 1.8), { colour: colours.ink, width: 1.5, cased: true }),
  origin: (c, at, size) => dots(c, colours.ink, size * 0.2 + 2.7, [at], { colour: colours.paper, width: 1 }),
  pebble: (c, at, size) => dots(c, colours.pebble, size, [at], { colour: colours.ink, width: 1.2 }),
  agent: (c, at, size) => fill(c, colours.ink, PORT_X.map((x, port) => moved(at, [x, PORT_Y[port]], size * 1.6 + 1)), { colour: colours.paper, width: 1.3 }),
  stop: (c, at, size) => dots(c, "transparent", size * 1.6 + 3, [at], { colour: colours.alarm, width: 2.6, cased: true }),
  missed: (c, at, size) => stroke(c, { colour: colours.alarm, width: 1.6, cased: true }, crosses(size * 0.6, [at])),
  apart: (c, at, size) => dots(c, colours.paper, size * 0.6, [at], { colour: colours.alarm, width: size * 0.3 }),
  witness(c, at, size) {
    dots(c, colours.paper, size + 1.5, [at], { colour: colours.ink, width: 1.3 });
    glyphs.missed(c, at, size);
  },
};

/** An arrow for a move that was not made. @param {Context} c @param {Pair} from @param {Pair} heading @param {number} length */
function drawRefusedMove(c, from, heading, length) {
  const tip = moved(from, heading, length), barb = (side) => moved(moved(tip, heading, -6), leftOf(heading), 5 * side);
  stroke(c, { colour: colours.alarm, width: 2.6, cased: true }, [[from, tip], [barb(1), tip, barb(-1)]]);
}

/** @param {Context} c @param {Pair[]} polygon */
const drawBand = (c, polygon) => fill(c, `${colours.band}8c`, polygon, pens.band);

/** @param {HTMLElement} list @param {{charts: Chart[], walk: ?Walk, moveLog: ?MoveLog}[]} panes @param {Obstacles} obstacles */
function writeLegend(list, panes, obstacles) {
  const walks = panes.flatMap((pane) => pane.walk ?? []), { walls, full, radius, maze } = data.wedge;
  const patch = cornersOf({ min: [1, 4], max: [25, 16] });
  const line = (pen) => (c) => stroke(c, pen, [[[2, 10], [24, 10]]]);
  const wash = (colour) => (c) => fill(c, colour + WASH_ALPHA.toString(16), patch);
  const glyph = (name) => (c) => glyphs[name](c, [13, 10], name === "stop" ? 3 : 4.4);
  const time = (c) => data.ramp.forEach((colour, i) => fill(c, colour, cornersOf({ min: [1 + (24 * i) / data.ramp.length, 5], max: [25, 15] })));
  /** @type {[boolean, string, (c: Context) => void][]} */
  const keys = [
    [maze, "out of reach", wash(colours.grid)],
    [!maze, "wedge", (c) => fill(c, colours.shade, patch, { colour: colours.grid, width: 1 })],
    [walls > 0, "wall", line(pens.wall)],
    [walls < 2 && !full, "free boundary", line(pens.free)],
    [obstacles.count > 0, "obstacle", (c) => fill(c, colours.obstacle, squareAt([13, 10], 5))],
    [!data.wedge.noTarget, `target, radius ${grouped(radius)}`, line(pens.target)],
    [true, "start", glyph("start")],
    [true, "origin", glyph("origin")],
    [!maze && panes[0].charts.some((chart) => chart.marks.some((mark) => mark & Mark.apart)), "other components", glyph("apart")],
    [walks.some((walk) => !walk.colouring), "early to late", time],
    ...walks.flatMap(({ colouring }, pane) => (colouring?.keys ?? [])
      .map((key, i) => [key !== "", pane > 0 ? `the reference: ${key}` : key, line({ colour: colouring.colours[i], width: 4 })])),
    [walks.length > 0, `latest ${TAIL_STEPS} steps`, (c) => stroke(c, tailPen(3), [[[5, 10], [21, 10]]])],
    [walks.length > 0, "not yet walked", line({ colour: `${colours.node}77`, width: 2 })],
    [walks.length > 0, "agent", glyph("agent")],
    [walks.some((walk) => walk.pebbles > 0), "pebble", glyph("pebble")],
    [walks.some((walk) => walk.missed > 0), walks[0]?.verdict ? "missed" : "not yet visited", glyph("missed")],
    [walks.some((walk) => walk.missed > walk.someMissed.length), "the same, from afar", wash(colours.alarm)],
    [walks.some((walk) => walk.repetition), "repeats for ever", (c) => drawBand(c, patch)],
    [walks.some((walk) => walk.repetition), "proved never visited", glyph("witness")],
    [walks.some((walk) => walk.stop >= 0), "stop", glyph("stop")],
    [walks.some((walk) => walk.blocked), "illegal move", (c) => drawRefusedMove(c, [3, 10], [1, 0], 20)],
    [panes.some((pane) => pane.moveLog && !pane.moveLog.whole), "visited in steps not held", wash(colours.node)],
  ];
  for (const [, label, draw] of keys.filter(([shown]) => shown)) {
    const swatch = Object.assign(element("canvas"), { width: 52, height: 40 }), item = element("li", label);
    swatch.getContext("2d").scale(2, 2);
    draw(swatch.getContext("2d"));
    item.prepend(swatch);
    list.append(item);
  }
}
