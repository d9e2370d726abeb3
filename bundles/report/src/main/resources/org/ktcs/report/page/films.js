// Films: stacks of pictures, as Film.java stores them, and how they are painted.

/** A stored film as {rows, columns, white, frames}, where a frame is an array of levels, row by row. */
async function decodeFilm({ frames, rows, columns, white, data }) {
  const text = atob(data);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < packed.length; i++) {
    packed[i] = text.charCodeAt(i);
  }
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const pixels = rows * columns;
  const levels = new Uint16Array(frames * pixels);
  for (let i = 0, at = 0; i < levels.length; i++) {
    let code = bytes[at++];
    if (code === 255) {
      code = (bytes[at++] << 8) | bytes[at++];
    }
    levels[i] = ((i < pixels ? 0 : levels[i - pixels]) + (code & 1 ? -(code + 1) / 2 : code / 2)) & white;
  }
  const frame = (_, t) => levels.subarray(t * pixels, (t + 1) * pixels);
  return { rows, columns, white, frames: Array.from({ length: frames }, frame) };
}

const GREYS = [[0, 0, 0], [255, 255, 255]];
const HEAT = [[0, 0, 0], [70, 16, 110], [185, 55, 90], [248, 142, 20], [255, 252, 190]];

/** The colour of each level up to `white`, along a ramp that runs from the part `low` of that to the part `high`. */
function palette(ramp, white, low = 0, high = 1) {
  const colours = new Uint8ClampedArray(4 * (white + 1)).fill(255);
  for (let level = 0; level <= white; level++) {
    const along = clamp((level / white - low) / Math.max(high - low, 1e-6), 0, 1) * (ramp.length - 1);
    const stop = Math.min(Math.floor(along), ramp.length - 2);
    const mix = (from, channel) => from + (along - stop) * (ramp[stop + 1][channel] - from);
    colours.set(ramp[stop].map(mix), 4 * level);
  }
  return new Uint32Array(colours.buffer);
}

const PLAIN = palette(GREYS, 255);

function newCanvas(width, height, label, aspect) {
  const canvas = html("canvas", { width, height, role: "img", "aria-label": label });
  canvas.style.aspectRatio = aspect ?? "";
  return canvas;
}

/** Paints a canvas from a function of the pixel's index. */
function paint(canvas, colours, levelAt) {
  const image = new ImageData(canvas.width, canvas.height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < pixels.length; i++) {
    pixels[i] = colours[levelAt(i)];
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

/** A canvas with the first picture of an 8-bit film. */
function still({ rows, columns, frames }, label, aspect) {
  return paint(newCanvas(columns, rows, label, aspect), PLAIN, (i) => frames[0][i]);
}

/** Paints a line of `length` pixels against time. Its pixel k has the index `start + k * stride` in each frame. */
function paintProfile(canvas, colours, frames, { start, stride, length }) {
  Object.assign(canvas, { width: frames.length, height: length });
  return paint(canvas, colours, (i) => frames[i % frames.length][start + Math.floor(i / frames.length) * stride]);
}
