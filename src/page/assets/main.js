// The row of tabs. A tab's panel is made when it is first shown.

import { button } from "./dom.js";
import { Panel } from "./panel.js";
import { TABS } from "./tabs.js";

/** @type {Map<number, Panel>} */
const panels = new Map();
const handles = TABS.map((tab, index) =>
  Object.assign(button(tab.title, () => select(index)), { id: `tab-${tab.id}`, role: "tab" }),
);

/** @param {number} chosen */
function select(chosen) {
  if (!panels.has(chosen)) {
    panels.set(chosen, new Panel(TABS[chosen]));
    document.querySelector("main").append(panels.get(chosen).root);
    handles[chosen].setAttribute("aria-controls", panels.get(chosen).root.id);
  }
  handles.forEach((handle, index) => {
    handle.ariaSelected = String(index === chosen);
    handle.tabIndex = index === chosen ? 0 : -1;
  });
  panels.forEach((panel, index) => (panel.root.hidden = index !== chosen));
  history.replaceState(null, "", `#${TABS[chosen].id}`);
}

const list = document.querySelector("[role=tablist]");
list.append(...handles);
list.addEventListener("keydown", (event) => {
  const here = handles.indexOf(event.target);
  const next = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  const index = (next + TABS.length) % TABS.length;
  select(index);
  handles[index].focus();
});
select(Math.max(0, TABS.findIndex((tab) => `#${tab.id}` === location.hash)));
