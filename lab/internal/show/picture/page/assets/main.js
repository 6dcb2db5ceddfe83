// Loads the panes and starts the page.

/** @param {Pane[]} panes @returns {{name: string, box: Box}[]} the first pane's views, widened to the second's where those are near */
function viewsOf(panes) {
  const span = ({ min, max }) => Math.max(...moved(max, min, -1));
  return panes[0].charts.map((chart, i) => {
    const own = boxOf(chart), other = boxOf(panes.at(-1).charts[i] ?? chart);
    const both = { min: own.min.map((low, axis) => Math.min(low, other.min[axis])), max: own.max.map((high, axis) => Math.max(high, other.max[axis])) };
    return { name: chart.name, box: span(both) <= 3 * span(own) ? both : own };
  });
}

async function start() {
  for (const [name, colour] of Object.entries(colours)) document.documentElement.style.setProperty(`--${name}`, colour);
  control("setting").textContent = data.setting;
  let panes = [], pending = 0;
  const camera = new Camera(() => {
    pending ||= requestAnimationFrame(() => {
      pending = 0;
      for (const pane of panes) pane.scene.draw(pane.pose);
    });
  });
  const obstacles = await Obstacles.load(data.wedge.obstacles);
  panes = await Promise.all(data.panes.map((shown) => Pane.load(shown, camera, obstacles)));
  control("panes").append(...panes.map((pane) => pane.root));
  control("panes").classList.toggle("pair", panes.length > 1);
  writeLegend(control("legend"), panes, obstacles);
  document.body.classList.toggle("uncaptioned", data.bare);

  const asked = data.view ? [{ name: "the view", box: { min: data.view[0], max: data.view[1] } }] : [];
  const views = [...asked, ...viewsOf(panes)], keys = wireCamera(camera, views), stage = panes[0].part(".stage");
  control("transport").hidden = control("following").hidden = !panes[0].moveLog;
  if (panes[0].moveLog) Object.assign(keys, wirePlayer(new Player(panes, camera)));
  wireKeys(keys);
  for (const pane of panes) wirePointer(pane, camera);
  const resize = () => camera.resize([stage.clientWidth, stage.clientHeight]);
  resize();
  camera.fit(views[0].box);
  new ResizeObserver(resize).observe(stage);
  document.body.dataset.ready = "true";
}

start().catch((error) => {
  control("problem").textContent = `This browser cannot show the replay: ${error}`;
  control("problem").hidden = false;
});
