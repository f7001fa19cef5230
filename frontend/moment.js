const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const relative = new Intl.RelativeTimeFormat("en-GB");

function words(date) {
  const age = Date.now() - date;
  if (Math.abs(age) < MINUTE) return "just now";
  if (age > 0 && age < HOUR) return relative.format(-Math.floor(age / MINUTE), "minute");
  if (age > 0 && age < 24 * HOUR) return relative.format(-Math.floor(age / HOUR), "hour");
  return date.toLocaleDateString("en-GB", { dateStyle: "medium" });
}

class Moment extends HTMLElement {
  static observedAttributes = ["millis"];

  attributeChangedCallback() {
    const date = new Date(Number(this.getAttribute("millis")));
    this.textContent = words(date);
    this.title = date.toLocaleString("en-GB", { dateStyle: "full", timeStyle: "short" });
  }
}

customElements.define("lab-moment", Moment);
