// Loads the panes and starts the page.

/** @typedef {{name: string, box: Box}} View */

/** A window too small for the legend, the panes side by side and the controls in full. */
const COMPACT = matchMedia("(max-width: 760px), (max-height: 640px)");

function fitWindow() {
  document.body.classList.toggle("compact", COMPACT.matches);
  control("signs").open = !COMPACT.matches;
}

/** @param {Pane[]} panes @returns {View[]} the first pane's views, widened to the second's where those are near */
function viewsOf(panes) {
  const span = ({ min, max }) => Math.max(...moved(max, min, -1));
  return panes[0].charts.map((chart, i) => {
    const own = boxOf(chart), other = boxOf(panes.at(-1).charts[i] ?? chart);
    const both = boundsOf([own.min, own.max, other.min, other.max]);
    return { name: chart.name, box: span(both) <= 3 * span(own) ? both : own };
  });
}

async function start() {
  for (const [name, colour] of Object.entries(colours)) document.documentElement.style.setProperty(`--${name}`, colour);
  fitWindow();
  COMPACT.onchange = fitWindow;
  control("setting").textContent = data.setting;
  let panes = [], pending = 0;
  const camera = new Camera(() => {
    pending ||= requestAnimationFrame(() => {
      pending = 0;
      for (const pane of panes) pane.draw();
    });
  });
  const obstacles = await Obstacles.load(data.wedge.obstacles);
  panes = await Promise.all(data.panes.map((shown) => Pane.load(shown, camera, obstacles)));
  control("panes").append(...panes.map((pane) => pane.root));
  control("panes").classList.toggle("pair", panes.length > 1);
  writeLegend(control("legend"), panes, obstacles);
  document.body.classList.toggle("uncaptioned", data.bare);

  const asked = data.view ? [{ name: "the view", box: { min: data.view[0], max: data.view[1] } }] : [];
  const views = [...asked, ...viewsOf(panes)], stage = panes[0].part(".stage");
  control("transport").hidden = control("following").hidden = !panes[0].moveLog;
  const playerKeys = panes[0].moveLog && wirePlayer(new Player(panes, camera));
  const agent = panes[0].pose?.at ?? data.wedge.start, home = asked[0] ?? views.find(({ box }) => contains(box, agent));
  wireKeys({ ...wireCamera(camera, views, (home ?? views[0]).box), ...playerKeys });
  for (const pane of panes) wirePointer(pane, camera);
  const resize = () => {
    camera.resize([stage.clientWidth, stage.clientHeight]);
    for (const pane of panes) pane.listing?.light();
  };
  resize();
  camera.fit((home ?? views[0]).box);
  if (!home) camera.reveal([agent]);
  new ResizeObserver(resize).observe(stage);
  document.body.dataset.ready = "true";
}

start().catch((error) => {
  control("problem").textContent = `This browser cannot show the replay: ${error}`;
  control("problem").hidden = false;
});
