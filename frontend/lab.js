import "./cell-grid.js";
import "./chart.js";
import "./double-click.js";
import "./formula.js";
import "./menu.js";
import "./moment.js";
import "./restart.js";
import "./term.js";
import "./unsaved.js";

addEventListener("click", (event) => {
  if (event.target instanceof Element && event.target.matches(".skip-link")) document.querySelector("main").focus();
});
