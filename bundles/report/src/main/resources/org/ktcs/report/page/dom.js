// Building elements. Text enters the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const note = (text) => html("p", { class: "note" }, text);

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

const percent = (part) => `${100 * part}%`;

const captioned = (picture, caption) => html("figure", {}, picture, html("figcaption", {}, html("small", {}, caption)));

const data = JSON.parse(byId("data").textContent);

/** Fills a fieldset with a radio button for each distinct value, of which the first is chosen. */
function addChoices(name, values, onChange, unit = "") {
  const choice = (value, i) => {
    const input = Object.assign(html("input", { type: "radio", name, value }), { checked: i === 0 });
    input.addEventListener("change", onChange);
    return html("label", {}, input, html("span", {}, value + unit));
  };
  byId(name).append(...[...new Set(values)].map(choice));
}
