// The play button and the frame slider.

/** Steps through the frames by the clock, so a slow machine drops frames and stays in real time. */
class Player {
  #view;
  #onFrame;
  #request = 0;

  constructor(onFrame) {
    this.#onFrame = onFrame;
    byId("frame").addEventListener("input", () => this.stopAt(this.frame));
    byId("play").addEventListener("click", () => (this.#request ? this.pause() : this.play()));
  }

  get frame() {
    return byId("frame").valueAsNumber;
  }

  /** Takes a view's frames and speed. The first view starts to play, unless the reader prefers stillness. */
  load(view) {
    const plays = this.#view ? this.#request : !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#view = view;
    byId("frame").max = view.frames - 1;
    byId("controls").hidden = false;
    this.stopAt(this.frame);
    if (plays && view.frames > 1) {
      this.play();
    }
  }

  play() {
    const { frames, stepMillis } = this.#view;
    const start = performance.now() - (this.frame + 0.5) * stepMillis;
    const tick = () => {
      const frame = Math.floor((performance.now() - start) / stepMillis) % frames;
      if (frame !== this.frame) {
        this.#show(frame);
      }
      this.#request = requestAnimationFrame(tick);
    };
    byId("play").textContent = "Pause";
    tick();
  }

  pause() {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    byId("play").textContent = "Play";
  }

  stopAt(frame) {
    this.pause();
    this.#show(clamp(frame, 0, this.#view.frames - 1));
  }

  #show(frame) {
    byId("frame").value = frame;
    byId("frame-number").textContent = `${frame + 1} / ${this.#view.frames}`;
    byId("frame").setAttribute("aria-valuetext", `${frame + 1} of ${this.#view.frames}`);
    this.#onFrame(frame);
  }
}
