// The steps that some move log of the page holds, numbered without gaps, as the slider needs them.

class Timeline {
  /** @param {Pair[]} ranges first and last steps, which may overlap */
  constructor(ranges) {
    /** @type {Pair[]} */
    this.ranges = [];
    for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
      const latest = this.ranges.at(-1);
      if (latest && first <= latest[1] + 1) latest[1] = Math.max(latest[1], last);
      else this.ranges.push([first, last]);
    }
    this.last = this.ranges.reduce((count, [first, last]) => count + last - first + 1, -1);
  }

  /** @param {number} step */
  has(step) { return this.ranges.some(([first, last]) => first <= step && step <= last); }

  /** @param {number} index from 0 to this.last */
  stepAt(index) {
    for (const [first, last] of this.ranges) {
      if (index <= last - first) return first + index;
      index -= last - first + 1;
    }
    return 0;
  }

  /** @param {number} step @returns {number} the index of the last held step that is no later */
  indexOf(step) {
    return this.ranges.reduce((index, [first, last]) => index + clamp(step - first + 1, 0, last - first + 1), -1);
  }
}
