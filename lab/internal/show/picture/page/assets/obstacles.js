// The obstacles, as stretches of a row. There may be millions, so their image is kept until the camera moves.

/** The side of the smallest square that still shows, and how many stretches may be drawn larger than they are. */
const LEAST_OBSTACLE = 2.4;
const FEW_OBSTACLES = 300;

class Obstacles {
  /** @param {string} packed as obstacles.go writes it */
  static async load(packed) {
    const runs = new Float64Array(await unpack(packed));
    for (let i = 3; i < runs.length; i += 3) {
      runs[i] += runs[i - 3];
      runs[i + 1] += runs[i - 2];
    }
    return new Obstacles(runs);
  }

  /** @param {Float64Array} runs the y, the first x and the length of each stretch, from the South-West */
  constructor(runs) {
    this.runs = runs;
    this.count = runs.length / 3;
    this.image = document.createElement("canvas");
    this.drawnFor = "";
  }

  /** @param {Pair} node @returns {number} the index in runs of the first stretch that does not end before it */
  from([x, y]) {
    let low = 0, high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1, [row, first, length] = this.runs.subarray(3 * middle, 3 * middle + 3);
      if (row < y || (row === y && first + length <= x)) low = middle + 1; else high = middle;
    }
    return 3 * low;
  }

  /** @param {Pair} node */
  has(node) {
    const i = this.from(node);
    return this.runs[i] === node[1] && this.runs[i + 1] <= node[0];
  }

  /** @param {Context} c @param {Camera} camera */
  draw(c, camera) {
    if (this.count === 0) return;
    const view = String([camera.centre, camera.scale, c.canvas.width, c.canvas.height]);
    if (view !== this.drawnFor) this.paint(camera, c.canvas);
    this.drawnFor = view;
    c.drawImage(this.image, 0, 0, ...camera.size);
  }

  /** @param {Camera} camera @param {{width: number, height: number}} pixels */
  paint(camera, { width, height }) {
    const { runs } = this, { scale, nodes: { min, max }, size } = camera;
    const c = Object.assign(this.image, { width, height }).getContext("2d");
    // Stretches overlap a little, so that no seam shows between two of one obstacle.
    const margin = Math.max(Math.min(0.5, scale / 8), this.count <= FEW_OBSTACLES ? (LEAST_OBSTACLE - scale) / 2 : 0);
    c.scale(devicePixelRatio, devicePixelRatio);
    c.fillStyle = colours.obstacle;
    for (let i = this.from(min); i < runs.length && runs[i] <= max[1]; i += 3) {
      const [x, y] = camera.toScreen([runs[i + 1] - 0.5, runs[i] + 0.5]);
      const left = Math.max(x - margin, 0), right = Math.min(x + runs[i + 2] * scale + margin, size[0]);
      if (left < right) c.fillRect(left, y - margin, right - left, scale + 2 * margin);
    }
  }
}
