// What all moving pictures of a page share: the frame, the zoom, the window and the profile's line.
// A picture is painted whole, and the style sheet crops it to a square pane. Places are parts of its width and height.

const PROFILE_FRAMES = 256;
const CLIPPED_PART = 0.003;
const DRAG_PIXELS = 4;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class Lens {
  player = new Player(() => this.draw());
  #view;
  #centre;
  #point;
  #painters = [];
  #greys = new Map();
  #changes = 0;

  constructor() {
    const on = (id, event, action) =>
      byId(id).addEventListener(event, () => {
        action();
        this.refresh();
      });
    ["zoom", "black", "white", "direction"].forEach((id) => on(id, "input", () => {}));
    on("line", "input", () => (this.#point[this.#across ? 1 : 0] = byId("line").valueAsNumber));
    on("to-motion", "click", () => this.#toMotion());
    on("to-whole", "click", () => (byId("zoom").value = 1));
  }

  /** Opens on a view's moving region, with the window that suits a film there. */
  open(view, film) {
    this.#view = view;
    this.#toMotion();
    this.#place();
    const top = this.levelInSight(film, 1 - CLIPPED_PART, (t, i) => film.frames[t][i]);
    byId("black").value = 0;
    byId("white").value = top || 1;
    this.load(view);
  }

  /** Takes another view, and keeps the zoom and the window. */
  load(view) {
    this.#view = view;
    this.player.load(view);
    this.refresh();
  }

  /** The level, as a part of white, that so large a part of the pixels in sight stay within. */
  levelInSight({ rows, columns, white, frames }, part, levelAt) {
    const [[left, right], [top, bottom]] = [this.#inSight(0, columns), this.#inSight(1, rows)];
    const counts = new Uint32Array(white + 1);
    for (let t = 0; t < frames.length; t += Math.ceil(frames.length / 32)) {
      for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) {
          counts[levelAt(t, row * columns + column)]++;
        }
      }
    }
    let wanted = part * counts.reduce((sum, count) => sum + count);
    return counts.findIndex((count) => (wanted -= count) <= 0) / white;
  }

  /** Calls a painter with each frame, for as long as its element is on the page. */
  follow(element, painter) {
    this.#painters.push({ element, painter });
    return element;
  }

  /** Paints all again, after a change of the settings or of the elements. */
  refresh() {
    this.#place();
    this.#greys.clear();
    this.#changes++;
    this.#painters = this.#painters.filter(({ element }) => element.isConnected);
    this.draw();
  }

  draw() {
    this.#painters.forEach(({ element, painter }) => element.isConnected && painter(this.player.frame));
  }

  /** A pane that plays a film. Its levels are multiplied by `gain`, to bring it to another film's scale. */
  cine(label, film, gain = 1) {
    return this.pane(label, film, (canvas, t) => {
      const levels = film.frames[t % film.frames.length];
      paint(canvas, this.#window(film.white, gain), (i) => levels[i]);
    });
  }

  /** A pane that a function paints. Dragging and the arrow keys move all panes, and a click moves the profile. */
  pane(label, { rows, columns }, painter) {
    const canvas = newCanvas(columns, rows, label);
    const pane = html("div", { class: "pane", tabindex: 0 }, canvas);
    pane.addEventListener("pointerdown", (press) => this.#drag(pane, press));
    pane.addEventListener("keydown", (event) => {
      if (ARROWS[event.key]) {
        event.preventDefault();
        this.#pan(this.#centre, ARROWS[event.key].map((step) => step / 10));
      }
    });
    pane.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    return this.follow(pane, (t) => painter(canvas, t));
  }

  /** The part of the line that is in sight, against time. A long film is shown a stretch at a time. */
  profile(label, film, gain = 1) {
    const canvas = newCanvas(1, 1, label);
    const box = html("div", { class: "profile" }, canvas);
    const count = Math.min(PROFILE_FRAMES, film.frames.length);
    let painted;
    return this.follow(box, (t) => {
      const first = Math.min(t - (t % count), film.frames.length - count);
      if (painted !== `${this.#changes} ${first}`) {
        painted = `${this.#changes} ${first}`;
        paintProfile(canvas, this.#window(film.white, gain), film.frames.slice(first, first + count), this.#line(film));
      }
      box.style.setProperty("--time", percent((t - first + 0.5) / count));
    });
  }

  get #across() {
    return byId("direction").value === "row";
  }

  /** The picture's width and height, over a pane's side. */
  get #size() {
    const { aspect } = this.#view;
    return [Math.min(1, aspect), Math.min(1, 1 / aspect)].map((side) => side * byId("zoom").valueAsNumber);
  }

  /** The picture's left and top edges in a pane. */
  get #corner() {
    return this.#size.map((side, axis) => 0.5 - side * this.#centre[axis]);
  }

  #toMotion() {
    const { x, y, side } = this.#view.focus;
    [this.#centre, this.#point] = [[x, y], [x, y]];
    byId("zoom").value = 1 / side;
  }

  #place() {
    const size = this.#size;
    const reach = size.map((side) => Math.min(0.5, 0.5 / side));
    this.#centre = this.#centre.map((at, axis) => clamp(at, reach[axis], 1 - reach[axis]));
    const [corner, axis] = [this.#corner, this.#across ? 1 : 0];
    const line = corner[axis] + size[axis] * this.#point[axis];
    Object.entries({ width: size[0], height: size[1], left: corner[0], top: corner[1], line }).forEach(([name, part]) =>
      document.body.style.setProperty(`--${name}`, percent(part)),
    );
    document.body.classList.toggle("across", this.#across);
    byId("line").value = this.#point[axis];
  }

  /** The first pixel in sight along an axis, and the one after the last. */
  #inSight(axis, pixels) {
    const [corner, side] = [this.#corner[axis], this.#size[axis]];
    const first = clamp(Math.floor((-corner / side) * pixels), 0, pixels - 1);
    return [first, clamp(Math.ceil(((1 - corner) / side) * pixels), first + 1, pixels)];
  }

  #line({ rows, columns }) {
    const [column, row] = [columns, rows].map((size, axis) => Math.min(size - 1, Math.floor(this.#point[axis] * size)));
    const [first, end] = this.#across ? this.#inSight(0, columns) : this.#inSight(1, rows);
    return this.#across
      ? { start: row * columns + first, stride: 1, length: end - first }
      : { start: first * columns + column, stride: columns, length: end - first };
  }

  #window(white, gain) {
    const key = `${white} ${gain}`;
    if (!this.#greys.has(key)) {
      this.#greys.set(key, palette(GREYS, white, byId("black").valueAsNumber / gain, byId("white").valueAsNumber / gain));
    }
    return this.#greys.get(key);
  }

  #pan(from, moved) {
    this.#centre = from.map((at, axis) => at - moved[axis] / this.#size[axis]);
    this.refresh();
  }

  #drag(pane, press) {
    if (press.button !== 0) {
      return;
    }
    const [from, box] = [this.#centre, pane.getBoundingClientRect()];
    let dragged = false;
    pane.setPointerCapture(press.pointerId);
    pane.onpointermove = (move) => {
      const moved = [move.clientX - press.clientX, move.clientY - press.clientY];
      dragged ||= Math.hypot(...moved) > DRAG_PIXELS;
      if (dragged) {
        this.#pan(from, moved.map((pixels) => pixels / box.width));
      }
    };
    pane.onpointerup = () => {
      if (!dragged) {
        const inPane = [press.clientX - box.left, press.clientY - box.top].map((pixels) => pixels / box.width);
        this.#point = inPane.map((at, axis) => clamp((at - this.#corner[axis]) / this.#size[axis], 0, 1));
        this.refresh();
      }
    };
    pane.onlostpointercapture = () => (pane.onpointermove = pane.onpointerup = null);
  }

  // Without Ctrl, the wheel scrolls the page. A touchpad's pinch arrives with it.
  #wheel(event) {
    if (event.ctrlKey) {
      event.preventDefault();
      byId("zoom").value *= Math.exp(clamp(-event.deltaY / 100, -0.2, 0.2));
      this.refresh();
    }
  }
}

const lens = new Lens();
