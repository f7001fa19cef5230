// A button acts once on a double click, unless it has the class "repeats", as one that counts does.
const DOUBLE_CLICK_MS = 500;

/** @type {{button?: Element, time: number}} */
let last = { time: 0 };

addEventListener("click", (event) => {
  const button = event.target instanceof Element && event.target.closest("vaadin-button, button");
  if (!button || button.matches(".repeats")) return;
  // The browser counts only the clicks of a pointer. A key's have the detail 0.
  const again = event.detail === 0 && button === last.button && event.timeStamp - last.time < DOUBLE_CLICK_MS;
  last = { button, time: event.timeStamp };
  if (event.detail > 1 || again) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}, { capture: true });

// Enter after a correction is a new request, however soon it comes.
addEventListener("input", () => {
  last = { time: 0 };
});
