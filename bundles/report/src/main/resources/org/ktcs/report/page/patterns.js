// Sampling patterns, as Coverage.java stores them.

/** A panel with the current frame's samples, those of all frames, and the central column over time. */
async function patternPanel(label, stored, aspect) {
  const [film, visits] = await Promise.all([decodeFilm(stored.frames), decodeFilm(stored.visits)]);
  const { rows, columns, frames } = film;
  const now = newCanvas(columns, rows, `${label}: this frame's samples`, aspect);
  const overTime = newCanvas(1, 1, `${label}: the central column over time`, aspect);
  overTime.style.imageRendering = "pixelated";
  paintProfile(overTime, PLAIN, frames.slice(0, PROFILE_FRAMES), { start: columns >> 1, stride: columns, length: rows });
  const panel = html(
    "div",
    { class: "pattern" },
    html("h3", {}, label, html("small", {}, stored.summary)),
    captioned(now, "This frame"),
    captioned(still(visits, `${label}: how often each point was measured`, aspect), "All frames"),
    captioned(overTime, "Centre column over time"),
  );
  // The lens forgets what is not on the page, so it is told only when the panel is put there.
  return () => lens.follow(panel, (t) => paint(now, PLAIN, (i) => frames[t % frames.length][i]));
}
