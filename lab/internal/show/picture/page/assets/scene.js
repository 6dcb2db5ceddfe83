// A scene draws the grid of one pane, bottom layer first.

/** The slope up to which a boundary could cover a whole edge of the walk. */
const ALONG_GRID = 0.1;
const AXIS_TYPE = 11;

/** @param {number} size */
const fontOf = (size) => `${size}px system-ui, sans-serif`;

class Scene {
  /** @param {HTMLCanvasElement} canvas @param {Camera} camera @param {Chart[]} charts @param {?MoveLog} moveLog @param {Obstacles} obstacles */
  constructor(canvas, camera, charts, moveLog, obstacles) {
    this.c = canvas.getContext("2d");
    this.camera = camera;
    this.charts = charts;
    this.moveLog = moveLog;
    this.obstacles = obstacles;
    this.trail = moveLog && new Trail(moveLog, camera);
    /** @type {Map<string, HTMLCanvasElement[]>} images of the charts, made when first shown */
    this.washes = new Map();
  }

  get origin() { return moved(this.camera.toScreen(data.wedge.corner), [data.wedge.offset[0], -data.wedge.offset[1]], this.camera.scale); }

  /** @returns {HalfPlane[]} the wedge's side of H1 and of H2 */
  get sides() {
    const [h1, h2] = data.wedge.headings.map((heading) => ({ from: this.origin, inward: leftOf(headingOf(heading)) }));
    return [opposite(h1), h2];
  }

  /** @param {?Pose} pose */
  draw(pose) {
    const { c, camera } = this, [width, height] = camera.size.map((side) => Math.round(side * devicePixelRatio));
    Object.assign(c.canvas, { width, height });
    c.scale(devicePixelRatio, devicePixelRatio);
    const walk = this.moveLog?.walk, judged = pose && pose.step >= (walk.failure ?? walk.steps);
    if (data.wedge.maze) this.wash(colours.grid, (mark) => mark & Mark.apart); else this.drawWedge();
    if (!camera.corridors) {
      this.drawGrid();
      this.drawNodes();
    }
    if (pose && pose.step > pose.held) this.wash(colours.node, (mark) => (mark & (Mark.inTarget | Mark.missed)) === Mark.inTarget);
    if (judged && walk.repetition && !camera.corridors) this.drawRepetition(walk.repetition);
    this.trail?.draw(c, pose);
    if (judged) this.drawMissed(walk);
    // A walk stands out between pale walls.
    c.globalAlpha = pose && camera.corridors ? 0.45 : 1;
    this.obstacles.draw(c, camera);
    c.globalAlpha = 1;
    if (!data.wedge.noTarget && !data.bare) this.drawTarget();
    this.drawBoundaries();
    this.stamp("start", [data.wedge.start]);
    if (contains(camera.screen, this.origin)) glyphs.origin(c, this.origin, this.glyphSize);
    if (judged && walk.repetition) this.stamp("witness", [walk.repetition.witness]);
    if (pose?.ended && walk.stop >= 0) this.drawStop(pose.at, walk.blocked);
    if (pose) {
      this.stamp("agent", [pose.at]);
      this.stamp("pebble", pose.pebbles.map(({ at }) => at));
    }
    if (data.labels) this.drawNames(pose?.pebbles ?? []);
    this.drawCoordinates();
  }

  /** Each kind of name has its own side of a node, so that they never meet on one. @param {Pose["pebbles"]} pebbles */
  drawNames(pebbles) {
    const away = 1.6 * this.glyphSize + 2, name = (text, at, shift, align) => this.label(text, moved(at, shift), align, colours.ink, 14);
    name("O", this.origin, [-away, away + 6], "right");
    name("start", this.camera.toScreen(data.wedge.start), [away, away + 6], "left");
    for (const { at, number } of pebbles) name(`P${subscript(number)}`, this.camera.toScreen(at), [0, -away], "center");
  }

  /** @param {Pair} node @param {number} blocked the port that the agent could not take, as a bit */
  drawStop(node, blocked) {
    const port = Math.log2(blocked), { camera } = this;
    this.stamp("stop", [node]);
    if (blocked && contains(camera.nodes, node)) {
      drawRefusedMove(this.c, camera.toScreen(node), [PORT_X[port], -PORT_Y[port]], Math.max(camera.scale, 5 * this.glyphSize));
    }
  }

  get glyphSize() { return clamp(this.camera.scale * 0.3, 4.6, 9); }

  /** @param {Pen} pen @returns {Pen} one that a map of first visits does not swallow */
  overWalk(pen) { return { ...pen, cased: this.camera.scale < DETAIL_SCALE }; }

  /** @param {string} glyph @param {Pair[]} nodes */
  stamp(glyph, nodes) {
    const visible = this.camera.nodes;
    for (const node of nodes) if (contains(visible, node)) glyphs[glyph](this.c, this.camera.toScreen(node), this.glyphSize);
  }

  /** @returns {Pair[][]} convex polygons that together are the wedge on the screen */
  wedgeParts() {
    const screen = cornersOf(this.camera.screen), [h1, h2] = this.sides;
    if (data.wedge.full) return [screen];
    return data.wedge.small ? [cut(screen, [h1, h2])] : [cut(screen, [h1]), cut(screen, [h2])];
  }

  drawWedge() {
    for (const part of this.wedgeParts()) fill(this.c, colours.shade, part);
  }

  /** @param {number} step @returns {number[][]} the x and the y of the grid lines that are a multiple of step */
  linesEvery(step) {
    const { min, max } = this.camera.nodes;
    return min.map((low, axis) => {
      const first = Math.ceil(low / step);
      return Array.from({ length: Math.floor(max[axis] / step) - first + 1 }, (_, i) => (first + i) * step);
    });
  }

  get tickStep() {
    const { scale, nodes } = this.camera, least = Math.max(60, 9 * Math.max(String(nodes.min[0]).length, String(nodes.max[0]).length)) / scale;
    const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
    return [1, 2, 5, 10].map((digit) => digit * power).find((step) => step >= least);
  }

  drawGrid() {
    const { camera } = this, [xs, ys] = this.linesEvery(camera.scale >= DETAIL_SCALE ? 1 : this.tickStep);
    stroke(this.c, { colour: colours.grid, width: camera.scale >= DETAIL_SCALE ? clamp(camera.scale * 0.06, 0.4, 1) : 1 }, [
      ...xs.map((x) => camera.toScreen([x, 0])[0]).map((x) => [[x, 0], [x, camera.size[1]]]),
      ...ys.map((y) => camera.toScreen([0, y])[1]).map((y) => [[0, y], [camera.size[0], y]]),
    ]);
  }

  drawCoordinates() {
    const { camera } = this, [xs, ys] = this.linesEvery(this.tickStep), bottom = camera.size[1] - 5;
    // A label that is cut would read as another number.
    this.c.font = fontOf(AXIS_TYPE);
    for (const x of xs) {
      const at = camera.toScreen([x, 0])[0], half = this.c.measureText(String(x)).width / 2 + 1;
      if (at > half && at < camera.size[0] - half) this.label(String(x), [at, bottom], "center", colours.muted);
    }
    for (const y of ys) {
      const at = camera.toScreen([0, y])[1] + 4;
      if (at > 10 && at < bottom - 14) this.label(String(y), [4, at], "left", colours.muted);
    }
  }

  /** @param {string} text @param {Pair} at @param {CanvasTextAlign} align @param {string} colour @param {number} size */
  label(text, at, align, colour, size = AXIS_TYPE) {
    Object.assign(this.c, { font: fontOf(size), textAlign: align, fillStyle: colour, strokeStyle: colours.paper, lineWidth: 3 });
    this.c.setLineDash([]);
    this.c.strokeText(text, ...at);
    this.c.fillText(text, ...at);
  }

  /** @param {(mark: number) => unknown} test @returns {{at: Pair, mark: number}[]} the charted nodes in view that pass */
  marked(test) {
    const { min, max } = this.camera.nodes, found = [];
    for (const chart of this.charts.filter(({ cell }) => cell === 1 && this.camera.scale >= DETAIL_SCALE)) {
      const box = boxOf(chart);
      for (let y = Math.max(min[1], box.min[1]); y <= Math.min(max[1], box.max[1]); y++) {
        for (let x = Math.max(min[0], box.min[0]); x <= Math.min(max[0], box.max[0]); x++) {
          const mark = chart.marks[(y - box.min[1]) * chart.columns + x - box.min[0]];
          if (test(mark)) found.push({ at: this.camera.toScreen([x, y]), mark });
        }
      }
    }
    return found;
  }

  /** Draws the other components, and without a walk the start's too, each edge as two halves. */
  drawNodes() {
    const { c, camera: { scale } } = this, size = clamp(scale * 0.3, 2, 8);
    const halfEdges = (nodes) => nodes.flatMap(({ at, mark }) => PORT_X
      .map((x, port) => [at, moved(at, [x, -PORT_Y[port]], scale / 2)]).filter((_, port) => mark & (1 << port)));
    if (!this.moveLog) {
      const reachable = this.marked((mark) => (mark & (Mark.inWedge | Mark.apart)) === Mark.inWedge);
      stroke(c, { colour: colours.blue, width: size * 0.22 }, halfEdges(reachable));
      dots(c, colours.blue, size * 0.5, reachable.map(({ at }) => at));
    }
    const apart = data.wedge.maze ? [] : this.marked((mark) => mark & Mark.apart);
    stroke(c, { colour: colours.alarm, width: size * 0.3 }, halfEdges(apart));
    for (const { at } of apart) glyphs.apart(c, at, size);
  }

  /** @param {string} colour @param {(mark: number) => unknown} test for the cells to paint @param {(chart: Chart) => boolean} shown */
  wash(colour, test, shown = () => true) {
    if (!this.washes.has(colour)) {
      const pixel = pixelOf(colour, WASH_ALPHA);
      this.washes.set(colour, this.charts.map((chart) => cellImage(chart, (cell) => (test(chart.marks[cell]) ? pixel : 0))));
    }
    this.charts.forEach((chart, i) => {
      if (shown(chart) && overlap(boxOf(chart), this.camera.nodes)) drawCells(this.c, this.camera, chart, this.washes.get(colour)[i]);
    });
  }

  /** @param {Walk} walk */
  drawMissed(walk) {
    const { scale, corridors } = this.camera, isMissed = (mark) => mark & Mark.missed;
    if (walk.someMissed.length === walk.missed) {
      this.stamp("missed", walk.someMissed);
      return;
    }
    // Between walls it takes a second coat to show.
    for (let coats = corridors ? 2 : 1; coats > 0; coats--) {
      this.wash(colours.alarm, isMissed, (chart) => chart.cell > 1 || scale < DETAIL_SCALE || corridors);
    }
    const centres = corridors ? [] : this.marked(isMissed).map(({ at }) => at);
    stroke(this.c, { colour: colours.alarm, width: clamp(scale * 0.05, 0.7, 1.6) }, crosses(clamp(scale * 0.15, 1.3, 5), centres));
  }

  /** @param {Box & {shift: Pair}} repetition */
  drawRepetition(repetition) {
    const { camera } = this, leastMargin = 6;
    const box = grown(camera.boxOnScreen(repetition), Math.max(0, leastMargin - camera.scale / 2));
    const planes = repetition.shift.some(Boolean) ? sweep(box, headingOf(repetition.shift)) : sidesOf(box);
    drawBand(this.c, cut(cornersOf(grown(camera.screen, leastMargin)), planes));
  }

  /** Outlines the two squares of the target, where they are in the wedge and not in each other. */
  drawTarget() {
    const { c, camera } = this, { corner, start, radius } = data.wedge, around = cornersOf(grown(camera.screen, 9));
    const boxes = [corner, start].map((node) => camera.boxOnScreen(grown({ min: node, max: node }, radius)));
    boxes.slice(spelt(corner) === spelt(start) ? 1 : 0).forEach((box) => {
      const outline = cut(around, sidesOf(box)), other = boxes.find((candidate) => candidate !== box);
      c.save();
      trace(c, this.wedgeParts());
      c.clip();
      trace(c, [around, cut(around, sidesOf(grown(other, -2)))]);
      c.clip("evenodd");
      fill(c, "transparent", outline, this.overWalk(pens.target));
      c.restore();
    });
  }

  drawBoundaries() {
    const { c, camera: { screen } } = this, { headings, walls, full } = data.wedge;
    headings.slice(0, full ? walls : 2).map(headingOf).forEach((heading, i) => {
      // A wall's thickness is on its outer side, since the nodes on its line are inside.
      const aside = (by) => moved(this.origin, this.sides[i].inward, -by), wall = i < walls;
      // A boundary that runs along the grid stands clear of a walk on it.
      const pen = wall ? pens.wall : pens.free, walked = this.trail && Math.min(...heading.map(Math.abs)) < ALONG_GRID;
      const shift = walked ? (this.trail.width + pen.width) / 2 + 0.6 : Number(wall) * pen.width / 2;
      const line = rayIn(screen, aside(shift), heading), name = rayIn(grown(screen, -24), aside(17), heading);
      if (line) stroke(c, this.overWalk(pen), [line]);
      if (line && name) this.label(`H${subscript(i + 1)}`, moved(name[1], [0, 5]), "center", colours.ink, 14);
    });
  }
}
