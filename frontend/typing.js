// Carries typed text over a restart of the lab, which loses every form, and puts it back into its fields.

const STORAGE_KEY = "typed";
const RETRY_MS = 300;
// A field sends its text within this time of the last key.
const SENDING_MS = 2000;

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */
/** @typedef {{label: string, place: string, path: string, text: string, field?: Field, filledAt?: number}} Entry */

/** The fields that were typed in, the latest last, each with the time of its last key. */
const typed = new Map();

/**
 * The text from before a restart. Tabs that come back together reload again and may pass the sign-in page, so an entry
 * stays here after it is put back, until the user goes on working.
 * @type {Entry[]}
 */
let carried = [];

const isSigningIn = () => location.pathname.endsWith("/login");

const isTextField = (element) =>
  element.matches("textarea, input:is([type=text], [type=number], [type=search], [type=email], :not([type]))") &&
  !element.closest("vaadin-password-field");

/** @param {Field} field */
const labelOf = (field) => field.ariaLabel || field.labels[0]?.textContent.trim() || field.placeholder;

/** A cell of a grid may show less than its text. */
const textOf = (field) => field.text ?? field.value;

/** Each field of the page under a name that it has again after a reload: its dialog, label and number. */
function fieldsByPlace() {
  const fields = new Map();
  const counts = new Map();
  const all = /** @type {Field[]} */ ([...document.querySelectorAll("input, textarea")]);
  for (const field of all.filter(isTextField)) {
    /** @type {Element & {headerTitle?: string}} */
    const dialog = field.closest("vaadin-dialog");
    const name = JSON.stringify([dialog && (dialog.headerTitle ?? ""), labelOf(field)]);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    fields.set(name + counts.get(name), field);
  }
  return fields;
}

addEventListener("input", ({ target }) => {
  if (!isTextField(target)) return;
  typed.delete(target);
  typed.set(target, performance.now());
});

export function serverAnswered() {
  for (const [field, time] of typed) {
    // An editor has stored the text in its draft by now, and brings it back itself.
    const inDraft = field.closest(".editor") && !field.closest("vaadin-dialog");
    if (!field.isConnected || (inDraft && performance.now() - time > SENDING_MS)) typed.delete(field);
  }
}

for (const type of ["pointerdown", "keydown"]) {
  addEventListener(type, () => {
    carried = carried.filter((entry) => !entry.field || performance.now() - entry.filledAt < SENDING_MS);
  }, true);
}

/** @param {string} start which start of the lab the page is from */
export function saveTyping(start) {
  const places = new Map([...fieldsByPlace()].map(([place, field]) => [field, place]));
  const entries = [...typed.keys()]
    .filter((field) => places.has(field) && !carried.some((entry) => entry.field === field))
    .map((field) => ({ label: labelOf(field), place: places.get(field), path: location.pathname, text: textOf(field) }));
  const kept = carried.map(({ label, place, path, text, field }) => ({ label, place, path, text: field ? textOf(field) : text }));
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ start, entries: isSigningIn() ? [] : entries, kept }));
}

/** @param {string} start which start of the lab this page is from */
export function restoreTyping(start) {
  const saved = JSON.parse(sessionStorage.getItem(STORAGE_KEY));
  if (!saved) return;
  // A page of the last release stored one path for all.
  const entries = saved.start === start ? [] : saved.entries.map((entry) => ({ path: saved.path, ...entry }));
  carried = [...(saved.kept ?? []), ...entries];
  putBack();
}

/** Goes on while text waits for its field, such as one in a dialog that the user has yet to open again. */
function putBack() {
  const clients = Object.values(window.Vaadin?.Flow?.clients ?? {});
  if (isSigningIn()) {
    carried.forEach((entry) => delete entry.field);
  } else if (document.querySelector("main > *") && clients.every((client) => !client.isActive())) {
    const fields = fieldsByPlace();
    carried = carried.filter((entry) => entry.field?.isConnected ?? true);
    for (const entry of carried.filter(({ field, path }) => !field && path === location.pathname)) {
      const field = fields.get(entry.place);
      if (fill(field, entry.text)) Object.assign(entry, { field, filledAt: performance.now() });
    }
    showWaiting();
  }
  if (carried.length > 0) setTimeout(putBack, RETRY_MS);
}

/** @param {Field | undefined} field */
function fill(field, text) {
  if (!field || field.readOnly || field.disabled) return false;
  if (textOf(field) !== text) {
    field.value = text;
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }
  return true;
}

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const notice = make("div", { className: "notice neutral floating kept", role: "status" });

function showWaiting() {
  const waiting = carried.filter((entry) => !entry.field);
  const text = waiting.map((entry) => (entry.label ? `${entry.label}: ` : "") + entry.text).join("\n");
  if (waiting.length === 0) {
    notice.remove();
  } else if (notice.querySelector("pre")?.textContent !== text) {
    notice.replaceChildren(
      make("span", {
        className: "notice-text",
        textContent: "The lab has restarted. Open the form that you were typing in, and your text is put back.",
      }),
      make("button", { className: "button", textContent: "Discard", onclick: discard }),
      make("pre", { tabIndex: 0, textContent: text }),
    );
    document.body.append(notice);
  }
}

function discard() {
  carried = [];
  showWaiting();
}
