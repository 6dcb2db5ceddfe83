// One camera serves all panes, so that they show the same part of the grid.

const MAX_SCALE = 160;
const MIN_SCALE = 1e-12;
const CORRIDOR_SCALE = 12;

class Camera {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @type {Pair} the point of the grid in the middle */
    this.centre = [0, 0];
    /** pixels from one node to the next */
    this.scale = 1;
    /** @type {Pair} of a pane, in pixels */
    this.size = [1, 1];
    /** @type {?Box} what to keep fitted as the size changes, until the user moves */
    this.fitted = null;
  }

  /** @param {Pair} point of the grid @returns {Pair} */
  toScreen([x, y]) {
    return [this.size[0] / 2 + (x - this.centre[0]) * this.scale, this.size[1] / 2 - (y - this.centre[1]) * this.scale];
  }

  /** @param {Pair} point of the screen @returns {Pair} */
  toGrid([x, y]) {
    return [this.centre[0] + (x - this.size[0] / 2) / this.scale, this.centre[1] - (y - this.size[1] / 2) / this.scale];
  }

  /** @param {Box} nodes @returns {Box} on the screen, with half a step around them */
  boxOnScreen({ min, max }) {
    return grown({ min: this.toScreen([min[0], max[1]]), max: this.toScreen([max[0], min[1]]) }, this.scale / 2);
  }

  /** Whether this is a maze whose nodes are too small for signs, so that whole corridors are coloured. */
  get corridors() { return data.wedge.maze && this.scale < CORRIDOR_SCALE; }

  /** @returns {Box} */
  get screen() { return { min: [0, 0], max: this.size }; }

  /** @returns {Box} the nodes in view, and those just outside */
  get nodes() {
    return { min: this.toGrid([0, this.size[1]]).map(Math.floor), max: this.toGrid([this.size[0], 0]).map(Math.ceil) };
  }

  /** @param {Pair} size */
  resize(size) {
    this.size = size.map((side) => Math.max(side, 1));
    if (this.fitted) this.fit(this.fitted); else this.onChange();
  }

  /** @param {Box} box of nodes */
  fit(box) {
    const across = moved(box.max, box.min, -1);
    this.look(moved(box.min, across, 0.5), Math.min(this.size[0] / (across[0] + 1), this.size[1] / (across[1] + 1)));
    this.fitted = box;
  }

  /** @param {Pair} centre @param {number} scale */
  look(centre, scale) {
    this.centre = centre;
    this.scale = clamp(scale, MIN_SCALE, MAX_SCALE);
    this.fitted = null;
    this.onChange();
  }

  /** @param {Pair} shift in pixels, of the picture */
  pan(shift) { this.look(moved(this.centre, [-shift[0], shift[1]], 1 / this.scale), this.scale); }

  /** @param {number} factor @param {Pair} [pivot] the point of the screen that stays where it is */
  zoom(factor, pivot) {
    const fixed = pivot ? this.toGrid(pivot) : this.centre, scale = clamp(this.scale * factor, MIN_SCALE, MAX_SCALE);
    this.look(moved(fixed, moved(this.centre, fixed, -1), this.scale / scale), scale);
  }

  /** @param {Pair[]} nodes to be brought into view, if they are not. It zooms out only as far as that takes. */
  reveal(nodes) {
    const edge = 12, inner = grown(this.screen, -edge);
    if (nodes.every((node) => contains(inner, this.toScreen(node)))) return;
    const { min, max } = boundsOf(nodes), across = moved(max, min, -1);
    const fitting = this.size.map((side, axis) => Math.max(side - 6 * edge, 1) / across[axis]);
    this.look(moved(min, across, 0.5), Math.min(this.scale, ...fitting));
  }
}
