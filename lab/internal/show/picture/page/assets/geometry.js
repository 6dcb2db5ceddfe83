// Unbounded things are cut down to the screen before they are drawn, since a
// canvas loses its precision long before an origin is a trillion nodes away.

/** @typedef {{from: Pair, inward: Pair}} HalfPlane */

/** @param {Pair} point @param {Pair} shift @param {number} times @returns {Pair} */
const moved = (point, shift, times = 1) => [point[0] + shift[0] * times, point[1] + shift[1] * times];
/** @param {Pair} heading @returns {Pair} a quarter turn counterclockwise, on the screen */
const leftOf = (heading) => [heading[1], -heading[0]];
/** @param {Pair} shift @returns {Pair} its direction on the screen */
const headingOf = (shift) => moved([0, 0], [shift[0], -shift[1]], 1 / Math.hypot(...shift));
/** @param {HalfPlane} plane @param {Pair} point */
const depth = ({ from, inward }, point) => (point[0] - from[0]) * inward[0] + (point[1] - from[1]) * inward[1];
/** @param {HalfPlane} plane @returns {HalfPlane} */
const opposite = ({ from, inward }) => ({ from, inward: [-inward[0], -inward[1]] });
/** @param {Box} box @returns {Pair[]} */
const cornersOf = ({ min, max }) => [min, [max[0], min[1]], max, [min[0], max[1]]];
/** @param {Pair[]} points @returns {Box} */
function boundsOf(points) {
  const extreme = (pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis])));
  return { min: extreme(Math.min), max: extreme(Math.max) };
}
/** @param {Box} box @param {number} by @returns {Box} */
const grown = ({ min, max }, by) => ({ min: moved(min, [1, 1], -by), max: moved(max, [1, 1], by) });
/** @param {Box} box @returns {HalfPlane[]} */
const sidesOf = ({ min, max }) => [
  { from: min, inward: [1, 0] }, { from: min, inward: [0, 1] }, { from: max, inward: [-1, 0] }, { from: max, inward: [0, -1] },
];

/** @param {Pair[]} polygon convex @param {HalfPlane[]} planes @returns {Pair[]} its part in all of them */
function cut(polygon, planes) {
  return planes.reduce((corners, plane) => corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length], a = depth(plane, from), b = depth(plane, to);
    const kept = a >= 0 ? [from] : [];
    return a < 0 === b < 0 ? kept : [...kept, moved(from, moved(to, from, -1), a / (a - b))];
  }), polygon);
}

/** @param {Box} box @param {Pair} from @param {Pair} heading @returns {?Pair[]} the ends of a half-line's part in the box */
function rayIn(box, from, heading) {
  let enters = 0, leaves = Infinity;
  for (const side of sidesOf(box)) {
    const inside = depth(side, from), speed = heading[0] * side.inward[0] + heading[1] * side.inward[1];
    if (speed > 0) enters = Math.max(enters, -inside / speed);
    else if (speed < 0) leaves = Math.min(leaves, -inside / speed);
    else if (inside < 0) return null;
  }
  return enters < leaves ? [moved(from, heading, enters), moved(from, heading, leaves)] : null;
}

/** @param {Box} box @param {Pair} heading @returns {HalfPlane[]} what the box passes over as it moves off for ever */
function sweep(box, heading) {
  const behind = sidesOf(box).filter(({ inward }) => inward[0] * heading[0] + inward[1] * heading[1] >= 0);
  const flanks = [leftOf(heading), leftOf(leftOf(leftOf(heading)))].map((inward) => ({
    inward, from: cornersOf(box).reduce((from, corner) => (depth({ from, inward }, corner) < 0 ? corner : from)),
  }));
  return [...behind, ...flanks];
}
