// A table of text cells with the keys of a spreadsheet. The server reads the text: this element knows no numbers.

const TYPING_PAUSE_MS = 250;
// Tab walks through a small grid, and leaps over a large one.
const MOST_TAB_STOPS = 64;
const WIDEST_CELL = 22;

/** A number with many digits is shown short until its cell is entered, with dots if that hides more than rounding. */
function shortened(text) {
  if (!/^-?\d*\.\d{9,}(e[-+]?\d+)?$/.test(text)) return text;
  const short = Number(Number(text).toPrecision(6));
  if (Math.abs(short / text - 1) < 1e-14) return String(short);
  return text.replace(/^(-?\d*\.0*\d{1,5})\d*/, "$1…");
}

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

class CellGrid extends HTMLElement {
  #cells = [];
  #heads = [];
  #columns = [];
  #size = "";
  #faults = [];
  #typing = null;
  #timer;

  constructor() {
    super();
    this.addEventListener("input", ({ target }) => this.#typed(target));
    this.addEventListener("focusin", ({ target }) => this.#entered(target));
    this.addEventListener("focusout", ({ target }) => this.#left(target));
    this.addEventListener("keydown", (event) => this.#move(event));
    this.addEventListener("paste", (event) => this.#paste(event));
  }

  connectedCallback() {
    // Properties that were set before this module had loaded hide the setters below.
    for (const name of ["sheet", "faults"].filter((name) => Object.hasOwn(this, name))) {
      const value = this[name];
      delete this[name];
      this[name] = value;
    }
  }

  set sheet({ label, rows, columns, cells, locked, placeholders }) {
    const focused = this.#cells.flat().find((cell) => cell === document.activeElement)?.place;
    const size = `${rows.length}×${columns.length}`;
    if (size !== this.#size) {
      this.#size = size;
      this.#build(rows.length, columns.length);
    }
    this.#columns = columns;
    this.firstElementChild.setAttribute("aria-label", label);
    columns.forEach((column, j) => this.#heads[j].classList.toggle("words", column.syntax === "words"));
    [...columns.map((column) => column.title), ...rows].forEach((title, i) => {
      this.#heads[i].textContent = this.#heads[i].title = title;
    });
    this.#cells.forEach((row, i) =>
      row.forEach((cell, j) => {
        if (cell !== this.#typing) cell.text = cells[i][j];
        this.#show(cell);
        cell.readOnly = locked[i][j];
        cell.placeholder = columns[j].placeholder;
        cell.title = placeholders.some(({ row, column }) => row === i && column === j) ? "A placeholder: type or accept it" : "";
        cell.classList.toggle("placeholder", cell.title !== "");
        cell.classList.toggle("words", columns[j].syntax === "words");
        cell.setAttribute("aria-label", `${label}, row ${i + 1}, ${columns[j].kind || `column ${j + 1}`}`);
      }),
    );
    columns.forEach((_, j) => this.#fit(j));
    this.faults = this.#faults;
    if (focused) this.#cells[focused[0]]?.[focused[1]]?.focus({ preventScroll: true });
  }

  set faults(places) {
    this.#faults = places;
    this.querySelectorAll("[aria-invalid]").forEach((cell) => cell.removeAttribute("aria-invalid"));
    places.forEach(([i, j]) => this.#cells[i]?.[j]?.setAttribute("aria-invalid", "true"));
  }

  focus() {
    const cells = this.#cells.flat();
    (this.querySelector("input[aria-invalid]") ?? this.querySelector("input.placeholder") ?? cells[0])?.focus();
  }

  #build(height, width) {
    const tabIndex = height * width > MOST_TAB_STOPS ? -1 : 0;
    const tops = Array.from({ length: width }, () => make("th", { scope: "col" }));
    const sides = Array.from({ length: height }, () => make("th", { scope: "row" }));
    this.#typing = null;
    this.#heads = [...tops, ...sides];
    this.#cells = sides.map((_, i) =>
      tops.map((_, j) => make("input", { place: [i, j], text: "", tabIndex, autocomplete: "off", spellcheck: false })),
    );
    const lines = this.#cells.map((row, i) => make("tr", {}, sides[i], ...row.map((cell) => make("td", {}, cell))));
    this.replaceChildren(
      make("table", {}, make("thead", {}, make("tr", {}, make("td"), ...tops)), make("tbody", {}, ...lines)),
    );
    this.#cells[0]?.[0]?.setAttribute("tabindex", "0");
  }

  #fit(column) {
    const longest = Math.max(0, ...this.#cells.map((row) => row[column].value.length));
    const least = this.#columns[column].placeholder.length;
    this.#heads[column].style.setProperty("--characters", Math.min(Math.max(longest, least), WIDEST_CELL));
  }

  #entered(cell) {
    if (!cell.place) return;
    if (this.#cells.length * this.#columns.length > MOST_TAB_STOPS) {
      this.querySelector('[tabindex="0"]').setAttribute("tabindex", "-1");
      cell.tabIndex = 0;
    }
    this.#show(cell);
    this.#fit(cell.place[1]);
    cell.select();
  }

  #left(cell) {
    this.#flush();
    if (cell.place && cell.isConnected) this.#show(cell);
  }

  #show(cell) {
    cell.value = cell === document.activeElement ? cell.text : shortened(cell.text);
    cell.classList.toggle("zero", cell.text === "0");
  }

  #typed(cell) {
    if (cell !== this.#typing) this.#flush();
    this.#typing = cell;
    cell.text = cell.value;
    this.#show(cell);
    this.#fit(cell.place[1]);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), TYPING_PAUSE_MS);
  }

  #flush() {
    const cell = this.#typing;
    this.#typing = null;
    if (cell) this.#send("cell-input", cell, cell.text);
  }

  #send(type, { place: [row, column] }, text) {
    this.dispatchEvent(new CustomEvent(type, { detail: { row, column, text } }));
  }

  #move(event) {
    const cell = event.target;
    if (!cell.place || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    const step = {
      Enter: [event.shiftKey ? -1 : 1, 0],
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
      ArrowLeft: !event.shiftKey && cell.selectionStart === 0 && [0, -1],
      ArrowRight: !event.shiftKey && cell.selectionEnd === cell.value.length && [0, 1],
    }[event.key];
    const next = step && this.#cells[cell.place[0] + step[0]]?.[cell.place[1] + step[1]];
    if (next) {
      event.preventDefault();
      next.focus();
    }
  }

  #paste(event) {
    const cell = event.target;
    const text = event.clipboardData.getData("text/plain");
    if (!cell.place || cell.readOnly) return;
    const severalCells = this.#columns[cell.place[1]].syntax === "words" ? /[\t\n]/ : /[\t\n;[&=]|\d,? +[-+−.]?\d|[,.].*,/;
    if (severalCells.test(text.trim()) || text.includes("\t")) {
      event.preventDefault();
      this.#flush();
      this.#send("block-paste", cell, text);
    }
  }
}

customElements.define("lab-cell-grid", CellGrid);
