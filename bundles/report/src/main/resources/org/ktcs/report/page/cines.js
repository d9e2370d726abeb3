// Results side by side. A result is {label, detail}, with its film or its failure, and perhaps a gain.

/** A result's cine, further pictures and x-t profile. `name` begins their accessible names. */
function picturesOf({ film, gain, failure }, name, below = []) {
  return film
    ? [lens.cine(`${name}: cine`, film, gain), ...below, lens.profile(`${name}: x-t profile`, film, gain)]
    : [html("p", { class: "failure" }, failure)];
}

const figureOf = (heading, detail, ...pictures) =>
  html("figure", { class: "card" }, html("figcaption", {}, heading, html("small", {}, detail)), ...pictures);

const card = (result, below) => figureOf(result.label, result.detail, ...picturesOf(result, result.label, below));

/** Any two results, large, with their difference. It keeps the reader's choice when the results are replaced. */
class Pair {
  #differences;
  #fitsScale;
  #results = [];
  #chosen = false;
  #map = html("div");
  #sides = ["A", "B"].map((name) => {
    const choice = html("select", { id: `choice-${name}`, "aria-label": `Method ${name}` });
    choice.addEventListener("input", () => this.#choose());
    return { name, choice, figure: figureOf(html("span", {}, `${name} `, choice), "") };
  });

  /** With `fitsScale`, the scale of differences follows the two that are shown. */
  constructor(differences, fitsScale) {
    this.#differences = differences;
    this.#fitsScale = fitsScale;
    const [a, b] = this.#sides;
    const swap = html("button", { id: "swap", type: "button" }, "Swap A and B");
    swap.addEventListener("click", () => {
      [a.choice.value, b.choice.value] = [b.choice.value, a.choice.value];
      this.#choose();
    });
    const tools = html("div", { class: "pair-tools" }, differences.chooser(), swap);
    byId("pair").append(a.figure, b.figure, figureOf("Difference", "Of the magnitudes, |A − B|", this.#map, tools));
  }

  /** Offers some results, and shows those at two indices unless the reader has chosen. */
  show(results, indices) {
    this.#results = results;
    this.#sides.forEach(({ choice }, side) => {
      const kept = this.#chosen && results[choice.value] ? choice.value : indices[side];
      choice.replaceChildren(...results.map(({ label }, i) => html("option", { value: i }, label)));
      choice.value = kept;
    });
    this.#build();
  }

  #choose() {
    this.#chosen = true;
    this.#build();
    lens.refresh();
  }

  #build() {
    const [a, b] = this.#sides.map(({ name, choice, figure }) => {
      const result = this.#results[choice.value];
      figure.querySelector("small").textContent = result.detail;
      [...figure.children].slice(1).forEach((picture) => picture.remove());
      figure.append(...picturesOf(result, name));
      return result.film;
    });
    if (a && b && this.#fitsScale) {
      this.#differences.fit(a, b);
    }
    this.#map.replaceChildren(...(a && b ? [this.#differences.pane("A and B: difference", a, b)] : []));
  }
}
