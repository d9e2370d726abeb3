// Maps of the difference between two films, all in one scale.

const SCALE_PERCENTS = [1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100];
const UNCLIPPED_PART = 0.998;

class Differences {
  #fitted = html("option", { value: 100 });
  #top = html(
    "select",
    { id: "error-top" },
    this.#fitted,
    ...SCALE_PERCENTS.map((top) => html("option", { value: top }, `${top}%`)),
  );

  constructor() {
    this.#top.addEventListener("input", () => lens.refresh());
  }

  /** Makes the scale that of the difference between two films, unless the reader has chosen one. */
  fit(a, b) {
    const level = lens.levelInSight(a, UNCLIPPED_PART, (t, i) => Math.abs(a.frames[t][i] - b.frames[t][i]));
    const top = SCALE_PERCENTS.find((each) => each >= 100 * level);
    Object.assign(this.#fitted, { value: top, textContent: `${top}% (fitted)` });
  }

  pane(label, a, b) {
    let [top, colours] = [];
    return lens.pane(label, a, (canvas, t) => {
      if (top !== this.#top.value) {
        top = this.#top.value;
        colours = palette(HEAT, a.white, 0, top / 100);
      }
      const [first, second] = [a.frames[t], b.frames[t]];
      paint(canvas, colours, (i) => Math.abs(first[i] - second[i]));
    });
  }

  /** The colours' key, with the choice of scale. */
  chooser() {
    return this.#key("label", "From 0 to ", this.#top);
  }

  /** The key alone. */
  key() {
    const top = html("span");
    return lens.follow(this.#key("p", "Errors from 0 to ", top), () => (top.textContent = `${this.#top.value}%`));
  }

  #key(tag, ...words) {
    const ramp = paint(newCanvas(256, 1, "From black for no difference to pale yellow"), palette(HEAT, 255), (i) => i);
    return html(tag, { class: "key" }, ramp, ...words, " of the peak");
  }
}
