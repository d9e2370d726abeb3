// Fills the comparison on raw data from its data (RankingPage.java). The methods come best first.

const results = await Promise.all(data.methods.map(async (each) => ({ ...each, film: each.film && (await decodeFilm(each.film)) })));
const pattern = await patternPanel("As measured", data.pattern, data.view.aspect);
const shown = [...results.keys()].filter((i) => results[i].film);

lens.open(data.view, results[shown[0]].film);
new Pair(new Differences(), true).show(results, [shown[0], shown[1] ?? shown[0]]);
byId("cines").append(...results.map((result) => card(result)));
byId("patterns").append(pattern());
lens.refresh();
drawChart(
  byId("convergence"),
  results.map((each, i) => ({ label: each.label, look: methodLook(each, i), points: each.convergence })),
  { label: "iteration", whole: true },
  { label: "relative change", log: true },
);
document.body.dataset.showing = "ranking";
