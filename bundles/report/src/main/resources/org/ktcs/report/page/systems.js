// Dynamical systems, as SystemPictures.java stores them.

function transitionFigure({ transition, order }, label) {
  const size = transition.length;
  const entries = transition.flat().map((entry) => (Number.isFinite(entry) ? entry : 0));
  const largest = Math.max(...entries);
  const level = (k) => (largest > 0 ? Math.round(255 * Math.sqrt(entries[k] / largest)) : 0);
  const part = size < order ? `the first ${size} of ${order} states` : `${size} x ${size}`;
  return html(
    "figure",
    { class: "transition" },
    paint(newCanvas(size, size, `${label}: transition matrix`, 1), PLAIN, level),
    html("figcaption", {}, `Transition matrix A, ${part}. Black is 0, white ${Number(largest.toPrecision(3))}.`),
  );
}

/** A figure for each state: its observation image, and its course beside the truth's, where that is known. */
async function stateFigures(system, aspect, look, truthStates = []) {
  const images = await Promise.all(system.observations.map(decodeFilm));
  return system.states.map((state, j) =>
    html(
      "figure",
      {},
      still(images[j], `Observation image ${j + 1}`, aspect),
      stateChart(state, truthStates[j], look, `State ${j + 1} over time`),
      html("figcaption", {}, `State ${j + 1}, frames 1 to ${state.length}`),
    ),
  );
}
