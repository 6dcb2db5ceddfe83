// The clock that all panes share, and the buttons, keys and pointers that drive it and the camera.

/** Steps a second. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6];
/** The most seconds that a walk takes at its first speed. */
const PLAYING_TIME = 30;
const ZOOM_STEP = 1.5;
const PAN_STEP = 80;

/** @param {string} id @returns {HTMLInputElement} */
const control = (id) => document.getElementById(id);

/** @param {Pair[]} ranges of steps @returns {Pair[]} their parts that were asked for, unless the page holds none of those */
function during(ranges) {
  const [from, to] = data.during ?? [0, Infinity];
  const parts = ranges.map(([first, last]) => [Math.max(first, from), Math.min(last, to)]).filter(([first, last]) => first <= last);
  return parts.length > 0 ? parts : ranges;
}

/** @param {string} text to be shown until the next step */
function notify(text) { Object.assign(control("notice"), { textContent: text, hidden: false }); }

class Player {
  /** @param {Pane[]} panes that have a walk @param {Camera} camera */
  constructor(panes, camera) {
    this.panes = panes;
    this.camera = camera;
    /** @type {Pair[]} the steps that the page holds */
    this.held = panes.flatMap((pane) => pane.moveLog.ranges);
    this.play(during(this.held));
    this.failing = panes.find((pane) => pane.walk.failure !== null);
    this.index = 0;
    /** the pending animation frame, or 0 while paused */
    this.frame = 0;
    control("failure").hidden = !this.failing;
    control("speed").append(...SPEEDS.map((speed) => new Option(`${grouped(speed)} / s`, speed)));
    const { walk, moveLog } = panes[0], worthWatching = Math.min(moveLog.held, walk.verdict === "incomplete" ? walk.failure : Infinity);
    control("speed").value = SPEEDS.find((speed) => speed > 1 && speed * PLAYING_TIME >= worthWatching) ?? SPEEDS.at(-1);
    this.seek(0);
  }

  /** @param {Pair[]} ranges of steps, to be those that the controls go through */
  play(ranges) {
    this.timeline = new Timeline(ranges);
    control("slider").max = this.timeline.last;
    control("step").max = this.timeline.stepAt(this.timeline.last);
  }

  get step() { return this.timeline.stepAt(this.index); }

  /** @returns {Pane} the first whose agent still moves */
  get leading() { return this.panes.find((pane) => pane.walk.steps >= this.step) ?? this.panes[0]; }

  /** @param {number} index on the timeline */
  seek(index) {
    control("notice").hidden = true;
    control("slider").value = this.index = clamp(index, 0, this.timeline.last);
    control("step").value = this.step;
    for (const pane of this.panes) pane.seek(this.step);
    if (control("follow").checked) this.camera.reveal([this.leading.pose.at]);
    this.camera.onChange();
  }

  /** @param {number} index */
  stopAt(index) {
    this.pause();
    this.seek(index);
  }

  /** @param {number} step */
  stopAtStep(step) { this.stopAt(this.timeline.indexOf(step)); }

  /** @param {number} steps */
  advance(steps) { this.stopAt(this.index + steps); }

  jumpToFailure() {
    if (!this.failing) return;
    const { failure } = this.failing.walk, outside = data.during && !this.timeline.has(failure);
    if (outside) this.play(this.held);
    this.stopAtStep(failure);
    this.camera.reveal(this.failing.evidence());
    if (this.step !== failure) notify(`The failure is at step ${grouped(failure)}, which this page does not hold.`);
    else if (outside) notify("The failure lies outside the steps of --during, so the whole run is now shown.");
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    control("play").textContent = "Play";
  }

  toggle() {
    if (this.frame) {
      this.pause();
      return;
    }
    if (this.index === this.timeline.last) this.seek(0);
    let before = performance.now(), owed = 0;
    const tick = (now) => {
      // A tab that was hidden takes up where it left off.
      owed += clamp((now - before) / 1000, 0, 0.25) * Number(control("speed").value);
      before = now;
      if (owed >= 1) this.seek(this.index + Math.floor(owed));
      owed %= 1;
      if (this.index === this.timeline.last) this.pause(); else this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
    control("play").textContent = "Pause";
  }
}

/** @typedef {Record<string, (event: KeyboardEvent) => void>} Keys by the key's name, in lower case */

/** @param {Player} player */
function wireStepBox(player) {
  const box = control("step");
  box.onfocus = () => player.pause();
  box.onchange = () => {
    if (!Number.isNaN(box.valueAsNumber)) player.stopAtStep(Math.floor(box.valueAsNumber));
  };
  box.onblur = () => { box.value = player.step; };
  box.onkeydown = (event) => {
    if (!["Enter", " ", "Escape"].includes(event.key)) return;
    if (event.key === "Escape") box.value = player.step; else box.onchange();
    box.blur();
    // Space is no part of a number, so it goes on to play from that step.
    if (event.key === " ") player.toggle();
    event.preventDefault();
  };
}

/** @param {Player} player @returns {Keys} */
function wirePlayer(player) {
  const clicks = {
    first: () => player.stopAt(0), back: () => player.advance(-1), play: () => player.toggle(),
    forward: () => player.advance(1), last: () => player.stopAt(Infinity), failure: () => player.jumpToFailure(),
  };
  for (const [id, action] of Object.entries(clicks)) control(id).onclick = action;
  control("slider").oninput = () => player.stopAt(control("slider").valueAsNumber);
  wireStepBox(player);
  control("follow").onchange = () => player.seek(player.index);
  const shiftSpeed = (by) => { control("speed").selectedIndex = clamp(control("speed").selectedIndex + by, 0, SPEEDS.length - 1); };
  return {
    " ": clicks.play, home: clicks.first, end: clicks.last, f: clicks.failure, c: () => control("follow").click(),
    arrowleft: (event) => player.advance(event.shiftKey ? -100 : -1), arrowright: (event) => player.advance(event.shiftKey ? 100 : 1),
    arrowup: () => shiftSpeed(1), arrowdown: () => shiftSpeed(-1),
  };
}

/** @param {Camera} camera @param {View[]} views @param {Box} home @returns {Keys} */
function wireCamera(camera, views, home) {
  const zoomIn = control("zoom-in").onclick = () => camera.zoom(ZOOM_STEP);
  const zoomOut = control("zoom-out").onclick = () => camera.zoom(1 / ZOOM_STEP);
  for (const { name, box } of views) {
    control("views").append(Object.assign(element("button", views.length > 1 ? `Fit ${name}` : "Fit"), { onclick: () => camera.fit(box) }));
  }
  return {
    "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: () => camera.fit(home),
    w: () => camera.pan([0, PAN_STEP]), a: () => camera.pan([PAN_STEP, 0]), s: () => camera.pan([0, -PAN_STEP]), d: () => camera.pan([-PAN_STEP, 0]),
  };
}

/** The keys that a control keeps for itself while it has the focus, by its selector. */
const OWN_KEYS = {
  "#step": /./,
  "button, summary, #follow": /^ $/,
  "#slider": /^arrow(up|down)$/,
  "select, .source, .stack, .prints": /^( |arrow.*|home|end)$/,
};

/** @param {Keys} keys */
function wireKeys(keys) {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const kept = Object.entries(OWN_KEYS).some(([selector, own]) => event.target.matches(selector) && own.test(key));
    if (key === "escape") document.activeElement.blur();
    if (kept || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, key)) return;
    event.preventDefault();
    keys[key](event);
  });
}

/** One pointer drags and two pinch. @param {Pane} pane @param {Camera} camera */
function wirePointer(pane, camera) {
  const canvas = pane.part("canvas");
  /** @type {Map<number, Pair>} */
  const pressed = new Map();
  const pointOf = (event) => [event.offsetX, event.offsetY];
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    pane.hover(pointOf(event));
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
  // A finger leaves as it is lifted, and its label is to stay.
  canvas.onpointerleave = (event) => event.pointerType === "touch" || pane.hover(null);
  canvas.onpointermove = (event) => {
    const to = pointOf(event), from = pressed.get(event.pointerId);
    pane.hover(to);
    if (!from) return;
    const other = [...pressed.values()].find((point) => point !== from);
    const reach = (point) => Math.hypot(...moved(point, other, -1)) || 1;
    if (other) camera.zoom(reach(to) / reach(from), other); else camera.pan(moved(to, from, -1));
    pressed.set(event.pointerId, to);
  };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    camera.zoom(ZOOM_STEP ** clamp(-pixels / 120, -2, 2), pointOf(event));
  }, { passive: false });
}
