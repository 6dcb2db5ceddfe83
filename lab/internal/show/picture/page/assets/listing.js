// A listing shows one file of the script at a time, with the lines of the call stack lit.

/** @param {Walk} walk */
const hasSource = (walk) => walk.files.some(({ text }) => text);

class Listing {
  /** @param {HTMLElement} side @param {Walk} walk */
  constructor(side, walk) {
    this.files = walk.files;
    this.source = side.querySelector(".source");
    this.stackView = side.querySelector(".stack");
    /** @type {Frame[]} */
    this.stack = [];
    /** @type {Element[]} */
    this.lit = [];
    this.tabs = walk.files.map(({ name }, file) => Object.assign(element("button", name), { onclick: () => this.open(file) }));
    side.querySelector(".files").append(...this.tabs);
    side.querySelector(".files").hidden = this.tabs.length < 2;
    this.source.hidden = this.stackView.hidden = !hasSource(walk);
    this.open(0);
  }

  /** @param {number} file */
  open(file) {
    this.file = file;
    this.tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", String(i === file)));
    this.source.replaceChildren();
    for (const text of this.files[file].text.replace(/\n$/, "").split("\n")) {
      const line = element("li", text);
      line.classList.toggle("comment", text.trimStart().startsWith("#"));
      this.source.append(line);
    }
    this.light();
  }

  /** @param {Frame[]} stack outermost first @param {boolean} stopped whether its innermost line is at fault */
  show(stack, stopped) {
    const turnedStopped = stopped && !this.source.classList.contains("stopped");
    this.source.classList.toggle("stopped", stopped);
    if (stack !== this.stack) {
      this.stack = stack;
      this.stackView.textContent = stack
        .map((frame) => (frame.line ? `${frame.function} ${this.files[frame.file].name}:${frame.line}`.trim() : frame.function)).join(" › ");
      this.stackView.scrollTop = this.stackView.scrollHeight;
      this.light();
    }
    if (turnedStopped && stack.length > 0) this.open(stack.at(-1).file);
  }

  light() {
    for (const line of this.lit) line.classList.remove("caller", "current");
    this.lit = this.stack.flatMap((frame) => (frame.file === this.file && this.source.children[frame.line - 1]) || []);
    const current = this.lit.at(-1), { scrollTop, clientHeight } = this.source;
    for (const line of this.lit) line.classList.add(line === current ? "current" : "caller");
    if (current && (current.offsetTop < scrollTop || current.offsetTop + current.offsetHeight > scrollTop + clientHeight)) {
      this.source.scrollTop = current.offsetTop + (current.offsetHeight - clientHeight) / 2;
    }
  }
}
