// Fills the report of a reconstruction from its data (ReconPage.java), and again whenever another slice is chosen.

const RESULT_LOOK = { colour: "var(--c0)" };

/** The series that is shown: its slices, their films, and the peak that the window is a part of. */
let stack;

const chosenSlice = () => stack.slices[byId("slice").value];

const gainOf = ({ reel }) => reel.view.peak / stack.peak || 1;

function fillChoice(id, names, chosen) {
  byId(id).replaceChildren(...names.map((name, i) => html("option", { value: i }, name)));
  Object.assign(byId(id), { value: chosen, hidden: names.length < 2 });
}

function tile(slice, i) {
  const button = html("button", { type: "button" }, `Slice ${slice.number}`);
  const figure = html("figure", {}, lens.cine(`Slice ${slice.number}: cine`, stack.films[i], gainOf(slice)), button);
  figure.addEventListener("click", () => {
    byId("slice").value = i;
    showSlice();
  });
  return figure;
}

function ratesInWords({ heart, breathing }) {
  const rates = [heart && `heart ${Math.round(heart)}`, breathing && `breathing ${Math.round(breathing)}`].filter(Boolean);
  return rates.length > 0 ? ` · ${rates.join(", ")} a minute` : "";
}

function showCines(slice, film, zeroFilled) {
  const { brightening } = slice.reel;
  const changes = [
    brightening > 1 && `brightened ${brightening.toFixed(1)} times`,
    zeroFilled.rows < film.rows && "at half the resolution, to keep the page small",
  ];
  const gain = gainOf(slice);
  byId("result").replaceChildren(
    card({ label: "Reconstruction", detail: `Slice ${slice.number}${ratesInWords(slice.rates)}`, film, gain }),
    card({ label: "Zero filling", detail: ["The samples alone", ...changes.filter(Boolean)].join(", "), film: zeroFilled, gain }),
  );
  byId("picture-note").textContent = slice.pictureNote;
}

function drawResiduals({ number, frames, overNoise, residuals }) {
  const series = [
    { label: `slice ${number}`, look: RESULT_LOOK, points: residuals },
    { label: "noise", look: REFERENCE_LOOK, points: overNoise ? [[1, 1], [frames, 1]] : [] },
  ];
  const yAxis = { label: overNoise ? "residual over noise" : "residual (% of signal)", fromZero: true };
  drawChart(byId("residuals"), series, { label: "frame", whole: true }, yAxis);
}

function mapFigures(sets, aspect) {
  if (sets.length === 1 && sets[0].frames.length === 1) {
    return [html("small", {}, "One coil, and no map")];
  }
  return sets.flatMap((film, set) =>
    film.frames.map((picture, coil) => {
      const name = `${sets.length > 1 ? `Set ${set + 1}, coil` : "Coil"} ${coil + 1}`;
      return captioned(still({ ...film, frames: [picture] }, `${name}: map`, aspect), name);
    }),
  );
}

function showSystem({ system, rates }, states) {
  byId("system").hidden = !system;
  byId("states").replaceChildren(...states);
  byId("system-size").textContent = system
    ? `The first ${states.length} of ${system.order}, with an observability rank of ${system.observabilityRank}.`
    : "";
  byId("rhythms").hidden = rates.spectrum.length === 0;
  const stems = (lines) => lines.flatMap(([rate, share]) => [[rate, 0], [rate, share], [rate, 0]]);
  const named = (name, colour) => ({
    label: `${name}, ${rates[name]?.toFixed(1)} a minute`,
    look: { colour },
    points: stems(rates.spectrum.filter(([rate]) => rate === rates[name])),
  });
  const others = { label: "others", look: { colour: "var(--baseline)" }, points: stems(rates.spectrum.toSorted((a, b) => a[0] - b[0])) };
  const series = [named("heart", "var(--c7)"), named("breathing", "var(--c0)"), others];
  drawChart(byId("spectrum"), series, { label: "cycles a minute", fromZero: true }, { label: "% of the motion" });
}

async function showSlice() {
  const slice = chosenSlice();
  const { view, zeroFilled, pattern } = slice.reel;
  const [plain, panel, maps, states] = await Promise.all([
    decodeFilm(zeroFilled),
    patternPanel(`Slice ${slice.number}`, pattern, view.aspect),
    Promise.all(slice.maps.map(decodeFilm)),
    slice.system ? stateFigures(slice.system, view.aspect, RESULT_LOOK) : [],
  ]);
  if (slice !== chosenSlice()) {
    return;
  }
  showCines(slice, stack.films[byId("slice").value], plain);
  [...byId("slices").children].forEach((figure, i) => figure.classList.toggle("chosen", stack.slices[i] === slice));
  byId("patterns").replaceChildren(panel());
  byId("maps").replaceChildren(...mapFigures(maps, view.aspect));
  drawResiduals(slice);
  showSystem(slice, states);
  lens.load(view);
  document.body.dataset.showing = `${stack.name}, slice ${slice.number}`;
}

async function showSeries() {
  const series = data.series[byId("series").value];
  const films = await Promise.all(series.slices.map(({ reel }) => decodeFilm(reel.cine)));
  if (series !== data.series[byId("series").value]) {
    return;
  }
  const middle = series.slices.length >> 1;
  const { view } = series.slices[middle].reel;
  stack = { ...series, films, peak: view.peak };
  ["result", "patterns", "slices"].forEach((id) => byId(id).replaceChildren());
  fillChoice("slice", series.slices.map(({ number }) => `Slice ${number}`), middle);
  byId("stack").hidden = films.length < 2;
  lens.open(view, films[middle]);
  byId("slices").append(...(films.length < 2 ? [] : series.slices.map(tile)));
  await showSlice();
}

if (data.series.length > 0) {
  fillChoice("series", data.series.map(({ name }) => name), 0);
  byId("series").addEventListener("input", showSeries);
  byId("slice").addEventListener("input", showSlice);
  await showSeries();
}
