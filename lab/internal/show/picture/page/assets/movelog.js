// A move log is cut into chunks, each with the pose that it starts from and a box
// around its nodes. So any step is a short replay away, and a question about a
// part of the grid skips the chunks that never go there.

/**
 * @typedef {Box & {step: number, held: number, at: Pair, ground: number[], details: Uint16Array, speaks: boolean}} Chunk
 *   held counts the steps of the moveLog before it; ground is the x and the y of each pebble in turn, with NaN for the x of one that is carried.
 * @typedef {{words: string, state: number, stack: Frame[], prints: string[]}} Detail
 * @typedef {{step: number, held: number, at: Pair, pebbles: {at: Pair, number: number}[], tail: Pair[], detail: ?Detail, ended: boolean}} Pose
 *   tail is the latest nodes; detail is of the next move, or at the end of the stop or the last move.
 * @typedef {Lattice & {first: Int32Array, edges: number[]}} FirstVisits
 *   first is the held step of each cell's first visit, or -1; edges is x, y, port and held step of each first use in turn.
 */

const CHUNK_STEPS = 1024;
const TAIL_STEPS = 12;

/**
 * A pebble that is dropped takes the first free place in the ground, which is its number.
 * @param {number[]} ground @param {number} act @param {number} x @param {number} y
 */
function applyAct(ground, act, x, y) {
  if (act !== DROP && act !== PICK) return;
  let i = 0;
  while (i < ground.length && (act === DROP ? !Number.isNaN(ground[i]) : ground[i] !== x || ground[i + 1] !== y)) i += 2;
  ground[i] = act === DROP ? x : NaN;
  ground[i + 1] = y;
}

/** @param {number[]} ground @returns {Pair[]} with an x of NaN for a pebble that is carried */
const placesOf = (ground) => Array.from({ length: ground.length / 2 }, (_, i) => ground.slice(2 * i, 2 * i + 2));

/** @param {number[]} before a ground @param {Pair[]} pebbles @returns {number[]} their ground, in which those that have stayed keep their numbers */
function groundOf(before, pebbles) {
  const ground = before.slice(), among = (nodes, node) => nodes.some((other) => spelt(other) === spelt(node));
  for (const node of placesOf(before)) if (!Number.isNaN(node[0]) && !among(pebbles, node)) applyAct(ground, PICK, ...node);
  for (const node of pebbles) if (!among(placesOf(before), node)) applyAct(ground, DROP, ...node);
  return ground;
}

class MoveLog {
  /** @param {Walk} walk */
  static async load(walk) {
    const segments = await Promise.all(walk.segments.map((segment) => unpack(segment.details)));
    const classes = walk.colouring && new Uint8Array(await unpack(walk.colouring.moves));
    return new MoveLog(walk, segments.map((buffer) => new Uint16Array(buffer)), classes);
  }

  /** @param {Walk} walk @param {Uint16Array[]} segments @param {?Uint8Array} classes of the first moves, unless time is what colours them */
  constructor(walk, segments, classes) {
    this.walk = walk;
    this.classes = classes?.subarray(0, segments[0].length);
    this.moves = Uint8Array.from(walk.details, (detail) => detail[0]);
    this.speaks = Uint8Array.from(walk.details, (detail) => Number(walk.prints[detail[3]].length > 0));
    /** @type {Chunk[]} */
    this.chunks = [];
    this.held = 0;
    segments.reduce((ground, details, i) => this.index(walk.segments[i], details, ground), []);
    /** @type {Pair[]} the first and the last step of each segment */
    this.ranges = walk.segments.map((segment, i) => [segment.step, segment.step + segments[i].length]);
    this.whole = this.held === walk.steps;
  }

  /** @param {SegmentData} segment @param {Uint16Array} details @param {number[]} before the ground that the last segment left @returns {number[]} its own */
  index(segment, details, before) {
    const ground = groundOf(before, segment.ground);
    let [x, y] = segment.at;
    for (let from = 0; from === 0 || from < details.length; from += CHUNK_STEPS) {
      const part = details.subarray(from, from + CHUNK_STEPS);
      const start = { step: segment.step + from, held: this.held, at: [x, y], ground: ground.slice(), details: part };
      let west = x, east = x, south = y, north = y, speaks = 0;
      for (let i = 0; i < part.length; i++) {
        const move = this.moves[part[i]];
        if (move > 3) applyAct(ground, move >> 2, x, y);
        x += PORT_X[move & 3];
        y += PORT_Y[move & 3];
        if (x < west) west = x; else if (x > east) east = x;
        if (y < south) south = y; else if (y > north) north = y;
        speaks |= this.speaks[part[i]];
      }
      this.chunks.push({ ...start, min: [west, south], max: [east, north], speaks: speaks > 0 });
      this.held += part.length;
    }
    return ground;
  }

  /** @param {number} step @returns {number} the last chunk that starts no later */
  find(step) {
    let low = 0, high = this.chunks.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.chunks[middle].step <= step) low = middle; else high = middle - 1;
    }
    return low;
  }

  /** @param {number | undefined} number @returns {?Detail} */
  detail(number) {
    const row = this.walk.details[number];
    return row ? { words: this.walk.moves[row[4]], state: row[1], stack: this.walk.stacks[row[2]], prints: this.walk.prints[row[3]] } : null;
  }

  /** @param {number} step @returns {Pose} at the last held step that is no later */
  poseAt(step) {
    const found = this.find(step), chunk = this.chunks[found];
    const made = Math.min(step - chunk.step, chunk.details.length), ground = chunk.ground.slice();
    const tail = [chunk.at];
    for (const detail of chunk.details.subarray(0, made)) {
      const [x, y] = tail.at(-1), move = this.moves[detail];
      applyAct(ground, move >> 2, x, y);
      tail.push([x + PORT_X[move & 3], y + PORT_Y[move & 3]]);
    }
    const ended = chunk.step + made === this.walk.steps, before = this.chunks[found - 1];
    let detail = chunk.details[made];
    if (ended && this.walk.stop >= 0) detail = this.walk.stop;
    else if (ended && before.step + before.details.length === chunk.step) detail = before.details.at(-1);
    const pebbles = placesOf(ground).flatMap((at, i) => (Number.isNaN(at[0]) ? [] : { at, number: i + 1 }));
    return { step: chunk.step + made, held: chunk.held + made, at: tail.at(-1), pebbles, tail: this.tailOf(found, tail), detail: this.detail(detail), ended };
  }

  /** @param {number} found a chunk @param {Pair[]} nodes its first ones @returns {Pair[]} the latest, from the chunk before if need be */
  tailOf(found, nodes) {
    const tail = nodes.slice(-TAIL_STEPS - 1);
    for (let c = found - 1; c >= 0 && this.chunks[c].step + this.chunks[c].details.length === this.chunks[c + 1].step; c--) {
      const { details } = this.chunks[c];
      for (let i = details.length - 1; i >= 0; i--) {
        if (tail.length > TAIL_STEPS) return tail;
        const port = this.moves[details[i]] & 3;
        tail.unshift([tail[0][0] - PORT_X[port], tail[0][1] - PORT_Y[port]]);
      }
    }
    return tail;
  }

  /** @param {Pair} node @returns {?{step: number, certain: boolean}} certain unless steps before it are not held */
  firstVisit(node) {
    for (const chunk of this.chunks) {
      if (!contains(chunk, node)) continue;
      let [x, y] = chunk.at;
      for (let i = 0; i <= chunk.details.length; i++) {
        if (x === node[0] && y === node[1]) return { step: chunk.step + i, certain: chunk.step === chunk.held };
        const port = this.moves[chunk.details[i]] & 3;
        x += PORT_X[port];
        y += PORT_Y[port];
      }
    }
    return null;
  }

  /** @param {Lattice} lattice @param {boolean} withEdges only for cells of one node @returns {FirstVisits} */
  firstVisits(lattice, withEdges) {
    const { corner, cell, columns, rows } = lattice, box = boxOf(lattice), moves = this.moves;
    const first = new Int32Array(columns * rows).fill(-1), used = new Uint8Array(withEdges ? first.length : 0), edges = [];
    const width = columns * cell, height = rows * cell, perNode = 1 / cell;
    for (const { at, details, held } of this.chunks.filter((chunk) => overlap(chunk, box))) {
      let x = at[0] - corner[0], y = at[1] - corner[1];
      for (let i = 0; ; i++) {
        const inside = x >= 0 && x < width && y >= 0 && y < height, index = ((y * perNode) | 0) * columns + ((x * perNode) | 0);
        if (inside && first[index] < 0) first[index] = held + i;
        if (i === details.length) break;
        const port = moves[details[i]] & 3;
        if (withEdges && inside) {
          // An edge is noted at its southern or western end, whichever way it is walked.
          const end = port < 2 ? index : index - (port === 2 ? columns : 1), bit = 1 << (port & 1);
          if (end >= 0 && (port !== 3 || x > 0) && !(used[end] & bit)) {
            used[end] |= bit;
            edges.push(x + corner[0], y + corner[1], port, held + i + 1);
          }
        }
        x += PORT_X[port];
        y += PORT_Y[port];
      }
    }
    return { ...lattice, first, edges };
  }

  /** @param {Pose} pose @param {number} limit @returns {string[]} the latest lines printed on the way to a pose */
  printsBefore(pose, limit) {
    const lines = pose.ended && this.walk.stop >= 0 ? pose.detail.prints.slice() : [];
    for (let c = this.find(pose.step); c >= 0 && lines.length < limit; c--) {
      const { details, speaks, step } = this.chunks[c];
      for (let i = Math.min(details.length, pose.step - step) - 1; speaks && i >= 0 && lines.length < limit; i--) {
        if (this.speaks[details[i]]) lines.unshift(...this.detail(details[i]).prints);
      }
    }
    return lines.slice(-limit);
  }
}
