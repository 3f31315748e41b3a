// Translates the page, and shows the view that its address names.

import { $, all, isPlain, language, say } from "./common.js";
import { startFinder } from "./finder.js";
import { showPartOfAddress } from "./part.js";
import "./uploads.js";

function translate() {
  document.documentElement.lang = $("#language").value = language;
  $("#translated").hidden = language === "en";
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (text.parentElement.translate && text.data.trim()) text.data = say(text.data.trim());
  }
  for (const name of ["placeholder", "aria-label", "alt"]) {
    for (const each of all(`[${name}]`)) each.setAttribute(name, say(each.getAttribute(name)));
  }
}

function showView() {
  const asked = new URLSearchParams(location.search).get("view");
  const view = ["library", "check"].includes(asked) ? asked : "parts";
  for (const main of all("main")) main.hidden = main.id !== view;
  for (const link of all("nav a")) link.ariaCurrent = link.dataset.view === view ? "page" : null;
  if (view === "parts") showPartOfAddress();
}

for (const link of all("nav a")) {
  link.onclick = (click) => {
    if (!isPlain(click)) return;
    click.preventDefault();
    $("nav [aria-current]").href = location.href; // So that the part is still there on the way back.
    history.pushState(null, "", link.href);
    showView();
  };
}

$("#language").onchange = ({ target }) => {
  localStorage.setItem("language", target.value);
  const url = new URL(location);
  url.searchParams.set("lang", target.value);
  location.replace(url);
};

addEventListener("popstate", showView);
translate();
showView();
startFinder();
