"use strict";
// Text reaches the page only as text nodes. Rows are made when they are needed, so their number costs no time.
const PAGE = 30;
const TORQUE = /(?<![\w.])(\d+(?:\.\d+)?) ?nm\b/;
const CAVEATS = { assumed: " (assumed)", user: " (user value)" };
const byNumbers = new Intl.Collator("en", { numeric: true }).compare;
const data = JSON.parse(document.getElementById("data").textContent);
const form = document.querySelector("form");
const fields = Array.from(form.querySelectorAll("[name]"));
const list = document.querySelector("main");
const more = document.getElementById("more");
let found = [];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

// Normalise a text, so that `24V DC, ⌀17,5 mm` and `24 V - Ø 17.5` give the same words.
const folded = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[ø⌀]\s*/g, "ø")
    .replace(/(\d),(?=\d)/g, "$1.")
    .replace(/(\d) ?v(?: ?dc)?\b/g, "$1v")
    .replace(/(\d) ?mm\b/g, "$1");
const address = (file) => "./" + file.split("/").map(encodeURIComponent).join("/");
const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const sizes = (parts) => [...new Set(parts.flatMap((part) => part.shafts || []))].sort((a, b) => a - b);

function folder(summary, content, className = "") {
  const details = make("details", { className }, make("summary", {}, summary));
  details.addEventListener("toggle", () => details.append(...content()), { once: true });
  return details;
}

function ratingsOf(part) {
  const row = (tag, cells) =>
    make("tr", { className: CAVEATS[cells[2]] ? "caveat" : "" }, ...cells.map((cell) => make(tag, {}, cell)));
  const rows = data.ratings[part.ratings].map((cells) => row("td", cells));
  return [make("table", {}, row("th", ["Rating", "Value", "Basis"]), ...rows)];
}

function partRow(part) {
  const name = part.number ? `${part.number}: ${part.line}` : part.line;
  const marks = part.marks.map((mark) => make("span", { className: "mark" }, mark));
  const links = part.files.flatMap(([format, file]) => [" ", make("a", { href: address(file), title: file }, format)]);
  const warnings = part.warnings.map((place) => make("p", { className: "caveat" }, data.warnings[place]));
  const ratings = folder("Ratings", () => ratingsOf(part));
  return make("div", { className: "part" }, make("p", {}, name, ...marks, ...links), ...warnings, ratings);
}

function headline(parts) {
  const shafts = sizes(parts);
  const short = { "Rated torque": "torque", "Output torque": "output torque", "Highest speed": "max speed", Mass: "mass" };
  const facts = Object.entries(short).flatMap(([rating, name]) => {
    const rows = parts.map((part) => data.ratings[part.ratings].find((row) => row[0] === rating && row[2]));
    const values = rows.filter(Boolean).map(([, value, basis]) => value + (CAVEATS[basis] || ""));
    values.sort((a, b) => parseFloat(a) - parseFloat(b));
    return values.length ? [`${name} ${[...new Set([values[0], values[values.length - 1]])].join(" to ")}`] : [];
  });
  return [...facts, ...(shafts.length ? [`Ø ${shafts.join(", ")} mm`] : [])].join(" · ");
}

function article([type, parts]) {
  const [first, ...others] = parts.sort((a, b) => byNumbers(a.text, b.text));
  const about = { alt: `Picture of ${type.pictured}`, title: type.pictured, loading: "lazy" };
  return make(
    "article",
    {},
    type.picture && make("img", { ...about, src: address(type.picture) }),
    make(
      "div",
      {},
      make("h2", {}, type.code),
      make("p", {}, `${type.title} `, make("span", { className: "quiet" }, `(${type.maker})`)),
      make("p", { className: "quiet" }, headline(parts)),
      partRow(first),
      others.length && folder(counted(others.length, "other variant"), () => others.map(partRow), "others"),
    ),
  );
}

function showMore() {
  list.append(...found.slice(list.children.length, list.children.length + PAGE).map(article));
  more.hidden = list.children.length >= found.length;
}

function torqueIn(field) {
  const text = field.value.trim().replace(/\s*nm$/i, "").replace(",", ".");
  const number = text ? Number(text) : null;
  field.setAttribute("aria-invalid", Number.isNaN(number));
  return number;
}

function update() {
  const { search, family, shaft } = form.elements;
  const words = folded(search.value).replace(TORQUE, "").split(/[\s,;/–-]+/).filter(Boolean);
  const torque = folded(search.value).match(TORQUE);
  const [least, most] = [form.elements.least, form.elements.most].map(torqueIn);
  const fits = (part) =>
    (!torque || part.torque === Number(torque[1])) &&
    (least === null || (part.torque !== null && part.torque >= least)) &&
    (most === null || (part.torque !== null && part.torque <= most)) &&
    (!shaft.value || (part.shafts || []).includes(Number(shaft.value))) &&
    words.every((word) => part.text.includes(word));
  found = data.codes
    .filter((type) => !family.value || type.family === family.value)
    .map((type) => [type, type.parts.filter(fits)])
    .filter(([, parts]) => parts.length);
  const count = found.reduce((sum, [, parts]) => sum + parts.length, 0);
  const unknown = shaft.value ? everyPart.filter((part) => !part.shafts).length : 0;
  let status = count ? `${counted(count, "part")} of ${counted(found.length, "type code")}.` : "No part matches.";
  if (unknown) status += ` Left out: ${counted(unknown, "part")} with no shaft size on record; export again to add it.`;
  if (Number.isNaN(least) || Number.isNaN(most)) status = "A torque must be a number, such as 7.5.";
  document.getElementById("status").textContent = status;
  list.replaceChildren();
  showMore();
}

// The filters are kept in the address, so that a link or the Back button leads to the same list.
function changed() {
  update();
  scrollTo(0, 0);
  const given = fields.filter((field) => field.value).map((field) => [field.name, field.value]);
  history.replaceState(null, "", "#" + new URLSearchParams(given));
}

function recall() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const field of fields) {
    field.value = given.get(field.name) || "";
    if (field.selectedIndex < 0) field.value = "";
  }
  update();
}

const everyPart = data.codes.flatMap((type) => type.parts);
for (const type of data.codes) {
  for (const part of type.parts) {
    const [shafts, files] = [sizes([part]).map((size) => `Ø${size}`), part.files.map(([, file]) => file)];
    part.text = folded([part.line, part.number, type.title, type.maker, ...part.marks, ...shafts, ...files].join(" "));
  }
}
const families = new Set(data.codes.map((type) => type.family));
form.elements.family.append(...Array.from(families, (name) => new Option(name, name)));
form.elements.shaft.append(...sizes(everyPart).map((size) => new Option(`Ø ${size} mm`, size)));
form.addEventListener("input", changed);
form.addEventListener("reset", () => setTimeout(changed));
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", showMore);
new IntersectionObserver(([seen]) => seen.isIntersecting && showMore(), { rootMargin: "600px" }).observe(more);
window.addEventListener("hashchange", recall);
recall();
