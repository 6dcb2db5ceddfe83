// A pane is one scene: its heading, its grid, and beside that its script.

const PRINTS_SHOWN = 100;

class Pane {
  /** @param {PaneData} shown @param {Camera} camera @param {Obstacles} obstacles */
  static async load(shown, camera, obstacles) {
    const charts = await Promise.all(shown.charts.map(async (chart) => ({ ...chart, marks: new Uint8Array(await unpack(chart.marks)) })));
    return new Pane(shown, camera, charts, shown.walk && (await MoveLog.load(shown.walk)), obstacles);
  }

  /** @param {PaneData} shown @param {Camera} camera @param {Chart[]} charts @param {?MoveLog} moveLog @param {Obstacles} obstacles */
  constructor(shown, camera, charts, moveLog, obstacles) {
    /** @type {HTMLElement} */
    this.root = document.getElementById("pane").content.firstElementChild.cloneNode(true);
    this.camera = camera;
    this.charts = charts;
    this.moveLog = moveLog;
    this.walk = shown.walk;
    /** @type {?Pose} */
    this.pose = null;
    /** @type {?Pair} the point of the screen whose node has a label */
    this.pointed = null;
    this.labelled = "";
    this.scene = new Scene(this.part("canvas"), camera, charts, moveLog, obstacles);
    this.listing = moveLog && new Listing(this.part(".side"), shown.walk);
    this.write({ title: shown.title, summary: shown.summary, notes: shown.notes.join(" ") });
    this.root.classList.toggle("bare", !moveLog || !hasSource(shown.walk));
    this.root.classList.toggle("fails", Number.isFinite(shown.walk?.failure));
    this.part(".side").hidden = !moveLog;
    this.part(".prints").hidden = !shown.walk?.prints.some((lines) => lines.length > 0);
  }

  /** @param {string} selector @returns {HTMLElement} */
  part(selector) { return this.root.querySelector(selector); }

  /** @param {Record<string, string>} texts by the class of their place */
  write(texts) {
    for (const [name, text] of Object.entries(texts)) this.part(`.${name}`).textContent = text;
  }

  /** @param {number} step of the page's clock, which may be beyond this walk or in a gap of it */
  seek(step) {
    const pose = this.pose = this.moveLog.poseAt(step), { detail, ended } = pose, stopped = ended && this.walk.stop >= 0;
    const state = ended ? this.walk.state : detail?.state;
    let next = ended ? this.walk.verdict || "–" : "not held";
    if (detail && !ended) next = detail.words;
    this.write({
      step: grouped(pose.step), position: spelt(pose.at), carried: String(this.walk.pebbles - pose.pebbles.length), next,
      state: state >= 0 ? `s${state}` : "–",
      prints: this.moveLog.printsBefore(pose, PRINTS_SHOWN).join("\n"),
    });
    this.part(".prints").scrollTop = this.part(".prints").scrollHeight;
    this.listing.show(detail?.stack ?? [], stopped);
  }

  /** @returns {Pair[]} the agent, and the node that shows its failure unless it is to blame where it stands */
  evidence() {
    const { at } = this.pose, { repetition, someMissed, verdict } = this.walk;
    if (repetition) return [at, repetition.witness];
    if (!["halted", "incomplete"].includes(verdict)) return [at];
    const distance = (node) => Math.hypot(...moved(node, at, -1));
    return [at, ...someMissed.toSorted((a, b) => distance(a) - distance(b)).slice(0, 1)];
  }

  draw() {
    this.scene.draw(this.pose);
    // The grid may have moved under the label.
    this.hover(this.pointed);
  }

  /** @param {Pair} node @returns {string} what is known of it */
  describe(node) {
    if (this.scene.obstacles.has(node)) return `${spelt(node)} obstacle`;
    const chart = this.charts.find((candidate) => candidate.cell === 1 && contains(boxOf(candidate), node));
    const mark = chart?.marks[(node[1] - chart.corner[1]) * chart.columns + node[0] - chart.corner[0]];
    const facts = [], visit = this.moveLog?.firstVisit(node);
    if (visit) facts.push(visit.certain ? `first visited at step ${grouped(visit.step)}` : `visited at step ${grouped(visit.step)}, if not before`);
    else if (mark & Mark.missed && this.walk.verdict) facts.push("missed");
    else if (this.moveLog) facts.push(this.moveLog.whole ? "not visited" : "not visited in the steps held");
    if (chart && !(mark & Mark.inWedge)) facts.push("outside the wedge");
    if (mark & Mark.apart) facts.push("in another component");
    if (chart && (mark & 15) !== 15 && (mark & Mark.inWedge || data.wedge.walls < 2)) {
      facts.push(`free ports: ${[...PORTS].filter((_, port) => mark & (1 << port)).join("") || "none"}`);
    }
    return [spelt(node), facts.join("; ")].join(" ").trim();
  }

  /** @param {?Pair} point of the screen, or null to hide the label */
  hover(point) {
    const label = this.part(".hover"), gap = 14;
    this.pointed = point;
    label.hidden = !point;
    if (!point) return;
    const node = this.camera.toGrid(point).map((x) => Math.round(x) + 0);
    // Looking for a first visit is too slow to do for each frame.
    if (spelt(node) !== this.labelled) label.textContent = this.describe(node);
    this.labelled = spelt(node);
    const [width, height] = this.camera.size;
    label.style.left = `${clamp(point[0] + gap, 0, Math.max(0, width - label.offsetWidth))}px`;
    label.style.top = `${point[1] + gap + label.offsetHeight > height ? point[1] - gap - label.offsetHeight : point[1] + gap}px`;
  }
}
