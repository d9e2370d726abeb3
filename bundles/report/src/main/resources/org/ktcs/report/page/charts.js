// Line charts. A series is {label, look: {colour, marker, dashed}, points: [[x, y], ...]}.

const CHART = { width: clamp(innerWidth - 50, 320, 600), height: 250, left: 52, right: 14, top: 10, bottom: 40 };
const MARKERS = [
  "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  "M-3.2-3.2h6.4v6.4h-6.4z",
  "M0-4.4L4.2 3.2h-8.4z",
  "M0-4.6L4.6 0L0 4.6L-4.6 0z",
  "M0 4.4L4.2-3.2h-8.4z",
  "M-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z",
];
const REFERENCE_LOOK = { colour: "var(--baseline)", dashed: true };

const methodLook = ({ baseline }, i) => ({ colour: baseline ? "var(--baseline)" : `var(--c${i % 8})`, marker: i, dashed: baseline });

const shortNumber = (value) =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(0) : String(Number(value.toPrecision(6)));

/** Round numbers, about five of them, that enclose a range. */
function roundTicks(low, high, smallestStep) {
  const rough = Math.max((high - low) / 5 || Math.abs(high) / 5 || 1, smallestStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(2, Math.ceil(high / step) - first + 1) }, (_, i) => (first + i) * step);
}

/** An axis is {label, log, whole, fromZero, ticks}; ticks are chosen where it gives none. */
function scale(axis, values, from, to) {
  const warp = axis.log ? Math.log10 : (value) => value;
  const warped = [...values.map(warp), ...(axis.fromZero ? [0] : [])];
  const round = () => roundTicks(Math.min(...warped), Math.max(...warped), axis.log || axis.whole ? 1 : 0);
  const ticks = axis.ticks ?? round().map((tick) => (axis.log ? 10 ** tick : tick));
  const low = warp(Math.min(...ticks));
  const span = warp(Math.max(...ticks)) - low;
  return { ticks, place: (value) => from + (to - from) * (span ? (warp(value) - low) / span : 0.5) };
}

function stroke(look, points, ...children) {
  const line = svg("polyline", { class: "line", points: points.map((point) => point.join()).join(" ") });
  const group = svg("g", { class: look.dashed ? "dashed" : "" }, line, ...children);
  group.style.color = look.colour;
  return group;
}

function marker(look, [x, y], ...children) {
  const shape = MARKERS[(look.marker ?? 0) % MARKERS.length];
  return svg("path", { class: "point", d: shape, transform: `translate(${x} ${y})` }, ...children);
}

function legend(series) {
  const swatch = ({ look }) =>
    stroke(look, [[0, 5], [24, 5]], ...(look.marker === undefined ? [] : [marker(look, [12, 5])]));
  const entry = (each) => html("span", {}, svg("svg", { width: 24, height: 10, "aria-hidden": true }, swatch(each)), each.label);
  return html("figcaption", { class: "legend" }, ...series.map(entry));
}

function axes(x, y, xAxis, yAxis) {
  const { width, height, left, right, top, bottom } = CHART;
  const text = (words, anchor, place) => svg("text", { "text-anchor": anchor, transform: place }, words);
  return [
    ...y.ticks.map((tick) => svg("path", { class: "grid", d: `M${left} ${y.place(tick)}H${width - right}` })),
    ...y.ticks.map((tick) => text(shortNumber(tick), "end", `translate(${left - 8} ${y.place(tick) + 4})`)),
    ...x.ticks.map((tick) => text(shortNumber(tick), "middle", `translate(${x.place(tick)} ${height - bottom + 17})`)),
    text(xAxis.label, "middle", `translate(${(left + width - right) / 2} ${height - 7})`),
    text(yAxis.label, "middle", `translate(10 ${(top + height - bottom) / 2}) rotate(-90)`),
  ];
}

/** Replaces a figure's content. Points that cannot be drawn, such as a failed run's, are left out. */
function drawChart(figure, allSeries, xAxis, yAxis) {
  const drawable = ([, value]) => Number.isFinite(value) && (!yAxis.log || value > 0);
  const series = allSeries
    .map((each) => ({ ...each, points: each.points.filter(drawable) }))
    .filter((each) => each.points.length > 0);
  if (series.length === 0) {
    figure.replaceChildren(note("There is nothing to draw."));
    return;
  }
  const points = series.flatMap((each) => each.points);
  const x = scale(xAxis, points.map((point) => point[0]), CHART.left, CHART.width - CHART.right);
  const y = scale(yAxis, points.map((point) => point[1]), CHART.height - CHART.bottom, CHART.top);
  const place = (point) => [x.place(point[0]), y.place(point[1])];
  const curves = series.map(({ label, look, points: own }) => {
    const every = Math.ceil(own.length / 12);
    const marked = look.marker === undefined && own.length > 1 ? [] : own.filter((_, i) => i % every === 0);
    const tip = (point) => svg("title", {}, `${label} at ${point[0]}: ${point[1]}`);
    return stroke(look, own.map(place), ...marked.map((point) => marker(look, place(point), tip(point))));
  });
  const box = { viewBox: `0 0 ${CHART.width} ${CHART.height}`, role: "img" };
  const chart = svg("svg", { ...box, "aria-label": `${yAxis.label} against ${xAxis.label}` });
  chart.append(...axes(x, y, xAxis, yAxis), ...curves.reverse());
  figure.replaceChildren(chart, legend(series));
}

/** A state over time beside the truth's, which is known only up to its sign and scale. */
function stateChart(state, truth, look, label) {
  const dot = (a, b) => a.reduce((sum, value, t) => sum + value * b[t], 0);
  const lines = [[look, state]];
  if (truth) {
    const factor = (dot(state, truth) < 0 ? -1 : 1) * Math.sqrt(dot(state, state) / dot(truth, truth));
    lines.unshift([REFERENCE_LOOK, truth.map((value) => factor * value)]);
  }
  const values = lines.flatMap(([, line]) => line);
  const low = Math.min(...values);
  const span = Math.max(...values) - low || 1;
  const place = (value, t) => [(200 * t) / Math.max(1, state.length - 1), 66 - (60 * (value - low)) / span];
  const strokes = lines.map(([lineLook, line]) => stroke(lineLook, line.map(place)));
  return svg("svg", { viewBox: "0 0 200 70", preserveAspectRatio: "none", role: "img", "aria-label": label }, ...strokes);
}
