// Fills the comparison of simulated scans from its data (PageData.java), and again whenever another scan is chosen.

const { view } = data;
const truth = { label: "Truth", detail: "Fully sampled", film: await decodeFilm(data.truth) };
const differences = new Differences();
const pair = new Pair(differences, false);
const looks = data.methods.map(methodLook);
const methodSeries = (pointsOf) => data.methods.map(({ label }, i) => ({ label, look: looks[i], points: pointsOf(i) }));
const scanName = (scan) => `${scan.sampling} sampling, ${scan.acceleration}x`;

function chosenScan() {
  const form = new FormData(byId("controls"));
  return data.scans.find(
    (scan) => scan.sampling === form.get("sampling") && scan.acceleration === form.get("acceleration"),
  );
}

function drawScores(sampling) {
  const scans = data.scans.filter((scan) => scan.sampling === sampling);
  const xAxis = { label: `acceleration, ${sampling} sampling`, ticks: scans.map((scan) => Number(scan.acceleration)) };
  for (const { id, title, cost } of data.metrics) {
    const all = methodSeries((i) => scans.map((scan) => [Number(scan.acceleration), scan.cells[i].figures[id]]));
    // A baseline costs next to nothing, and would squeeze the solvers' times together.
    const series = all.filter((_, i) => !(cost && data.methods[i].baseline));
    drawChart(byId(id).querySelector("figure"), series, xAxis, { label: title, log: cost });
  }
}

function drawOrders() {
  const lookOf = (label) => looks[data.methods.findIndex((method) => method.label === label)] ?? REFERENCE_LOOK;
  const series = data.orders.map(({ label, points }) => ({ label, look: lookOf(label), points }));
  const ticks = [...new Set(series.flatMap(({ points }) => points.map(([order]) => order)))];
  drawChart(byId("orders"), series, { label: "order d", log: true, ticks }, { label: "SNR (dB)" });
}

function drawConvergence(scan) {
  const series = methodSeries((i) => scan.cells[i].convergence);
  const xAxis = { label: `iteration (${scanName(scan)})`, whole: true };
  drawChart(byId("convergence"), series, xAxis, { label: "relative change", log: true });
}

async function loadResults(scan) {
  const load = async ({ summary, failure }, i) => {
    const film = scan.pictures.methods[i].cine;
    return { label: data.methods[i].label, detail: summary, failure, film: film && (await decodeFilm(film)) };
  };
  return scan.pictures ? Promise.all(scan.cells.map(load)) : [];
}

function loadPatterns({ acceleration }) {
  const scans = data.scans.filter((scan) => scan.acceleration === acceleration && scan.pictures);
  return Promise.all(scans.map((scan) => patternPanel(scanName(scan), scan.pictures.pattern, view.aspect)));
}

async function loadSystems(scan) {
  const load = async ({ system }, i) => {
    if (!system) {
      return [];
    }
    const { label } = data.methods[i];
    const title = `${label}: d = ${system.order}, observability rank ${system.observabilityRank}`;
    const figures = await stateFigures(system, view.aspect, looks[i], data.truthStates);
    const states = html("div", { class: "states" }, ...figures, transitionFigure(system, label));
    return [html("div", { class: "panel" }, html("h3", {}, title), states)];
  };
  const panels = (await Promise.all((scan.pictures?.methods ?? []).map(load))).flat();
  return panels.length > 0 ? panels : [note(`There is no dynamical system to show for ${scanName(scan)}.`)];
}

function showResults(scan, results) {
  // An exact result has no figure, and no error to fit a scale to.
  const snr = (i) => scan.cells[i].figures.snr ?? -Infinity;
  const ranked = [...results.keys()].filter((i) => results[i].film).sort((i, j) => snr(j) - snr(i) || 0);
  if (ranked.length > 0) {
    differences.fit(results[ranked[0]].film, truth.film);
  }
  const all = [truth, ...results];
  pair.show(all, [0, 1].map((place) => (ranked[place] ?? -1) + 1));
  const error = ({ label, film }) =>
    film === truth.film ? differences.key() : film && differences.pane(`${label}: error`, film, truth.film);
  byId("cines").replaceChildren(...all.map((result) => card(result, [error(result)])));
}

async function showChosenScan() {
  const scan = chosenScan();
  const [results, patterns, systems] = await Promise.all([loadResults(scan), loadPatterns(scan), loadSystems(scan)]);
  if (scan !== chosenScan()) {
    return;
  }
  showResults(scan, results);
  byId("patterns").replaceChildren(...patterns.map((panel) => panel()));
  byId("systems").replaceChildren(...systems);
  Object.assign(byId("no-pictures"), { hidden: Boolean(scan.pictures), textContent: scan.whyNoPictures ?? "" });
  lens.refresh();
  drawScores(scan.sampling);
  drawConvergence(scan);
  document.body.dataset.showing = scanName(scan);
}

addChoices("sampling", data.scans.map((scan) => scan.sampling), showChosenScan);
addChoices("acceleration", data.scans.map((scan) => scan.acceleration), showChosenScan, "x");
drawOrders();
lens.open(view, truth.film);
await showChosenScan();
