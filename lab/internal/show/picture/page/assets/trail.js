// The walk so far, coloured by time or by class over a faint view of the rest: as lines when
// the nodes are far enough apart, and else as a map of first visits.

/** The least pixels between nodes at which each is drawn. */
const DETAIL_SCALE = 5;
/** A search for first visits that takes longer, in milliseconds, waits until the camera rests. */
const QUICK_SEARCH = 25;
const REST = 120;

/** @param {string} colour as #rrggbb @param {number} alpha up to 255 @returns {number} a pixel of ImageData */
function pixelOf(colour, alpha = 255) {
  const rgb = parseInt(colour.slice(1), 16);
  return new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, alpha).buffer)[0];
}

/** @param {Lattice} lattice @param {(cell: number) => number} pixel @returns {HTMLCanvasElement} */
function cellImage({ columns, rows }, pixel) {
  const image = new ImageData(columns, rows), pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) pixels[(rows - 1 - row) * columns + column] = pixel(row * columns + column);
  }
  const canvas = Object.assign(element("canvas"), { width: columns, height: rows });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

/** @param {Context} c @param {Camera} camera @param {Lattice} lattice @param {HTMLCanvasElement} image */
function drawCells(c, camera, lattice, image) {
  const { min, max } = camera.boxOnScreen(boxOf(lattice));
  c.imageSmoothingEnabled = lattice.cell * camera.scale < 1;
  c.drawImage(image, min[0], min[1], max[0] - min[0], max[1] - min[1]);
}

class Trail {
  /** @param {MoveLog} moveLog @param {Camera} camera */
  constructor(moveLog, camera) {
    this.moveLog = moveLog;
    this.camera = camera;
    this.palette = moveLog.walk.colouring?.colours ?? data.ramp;
    this.pixels = Uint32Array.from(this.palette, (colour) => pixelOf(colour));
    /** @type {?(FirstVisits & {detailed: boolean, took: number, image?: HTMLCanvasElement, imageOf?: number})} */
    this.firstVisits = null;
    /** the lattice last asked for, as text */
    this.wanted = "";
    this.timer = 0;
    /** the held steps that have the first colour and the last */
    this.earliest = 0;
    this.latest = moveLog.held;
  }

  /** @param {number} held @returns {number} the index of its colour */
  level(held) {
    const { classes } = this.moveLog;
    if (classes) return classes[Math.max(held - 1, 0)] ?? 0;
    const share = (held - this.earliest) / (this.latest - this.earliest || 1);
    return clamp(Math.floor(share * data.ramp.length), 0, data.ramp.length - 1);
  }

  /** Spreads the colours over the first visits in view, which may be a tiny part of the walk's time. */
  spreadColours() {
    this.earliest = this.moveLog.held;
    this.latest = 0;
    for (const held of this.firstVisits.first) {
      if (held >= 0 && held < this.earliest) this.earliest = held;
      if (held > this.latest) this.latest = held;
    }
  }

  /** @returns {number} that of its lines */
  get width() { return this.camera.corridors ? 0.7 * this.camera.scale : clamp(this.camera.scale * 0.2, 2, 5); }

  /** Makes the first visits fit the camera, now or soon. */
  refresh() {
    const { nodes, scale } = this.camera, detailed = scale >= DETAIL_SCALE;
    const cell = Math.max(1, 2 ** Math.ceil(Math.log2(1 / scale)));
    const corner = nodes.min.map((low) => (Math.floor(low / cell) - 1) * cell);
    const [columns, rows] = nodes.max.map((high, axis) => Math.ceil((high - corner[axis]) / cell) + 2);
    const lattice = { corner, cell, columns, rows }, key = JSON.stringify([lattice, detailed]);
    if (key === this.wanted) return;
    this.wanted = key;
    const make = () => {
      const began = performance.now();
      this.firstVisits = { ...this.moveLog.firstVisits(lattice, detailed), detailed, took: performance.now() - began };
      if (this.camera.fitted) this.spreadColours();
    };
    clearTimeout(this.timer);
    if (!this.firstVisits || this.firstVisits.took < QUICK_SEARCH) {
      make();
      return;
    }
    this.timer = setTimeout(() => {
      make();
      this.camera.onChange();
    }, REST);
  }

  /** @param {Context} c @param {Pose} pose */
  draw(c, pose) {
    this.refresh();
    if (this.firstVisits.detailed) this.drawLines(c, pose); else this.drawMap(c, pose.held);
  }

  /** @param {Context} c @param {Pose} pose */
  drawLines(c, pose) {
    const { camera, width, firstVisits: { edges } } = this;
    const past = this.palette.map(() => []), future = [];
    for (let i = 0; i < edges.length; i += 4) {
      const from = camera.toScreen([edges[i], edges[i + 1]]), port = edges[i + 2], held = edges[i + 3];
      (held <= pose.held ? past[this.level(held)] : future).push([from, moved(from, [PORT_X[port], -PORT_Y[port]], camera.scale)]);
    }
    if (!camera.corridors) stroke(c, { colour: `${colours.node}77`, width: width * 0.7 }, future);
    stroke(c, tailPen(width), [pose.tail.map((node) => camera.toScreen(node))]);
    past.forEach((lines, level) => stroke(c, { colour: this.palette[level], width }, lines));
  }

  /** @param {Context} c @param {number} held */
  drawMap(c, held) {
    const { firstVisits, pixels } = this, { first } = firstVisits, future = pixelOf(colours.node, 50);
    if (firstVisits.imageOf !== held) {
      firstVisits.image = cellImage(firstVisits, (cell) => (first[cell] < 0 ? 0 : first[cell] > held ? future : pixels[this.level(first[cell])]));
      firstVisits.imageOf = held;
    }
    drawCells(c, this.camera, firstVisits, firstVisits.image);
  }
}
