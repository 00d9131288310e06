// What is in view and what is selected, and how pointer, buttons and keys change that.

const LEAST_SPAN = 10 * SLOT, SLOT_PIXELS = 18;
const byId = (id) => document.getElementById(id);

class View {
  constructor(model) {
    const margin = Math.max((model.end - model.start) / 100, LEAST_SPAN / 2);
    this.model = model;
    this.chart = new Chart(model, byId("chart"), byId("overview"));
    this.whole = [model.start - margin, model.end + margin];
    [this.from, this.to] = this.whole;
    this.select({ report: model.reports[0] });
    this.draw();
  }

  get span() { return this.to - this.from; }

  /** The time of the selection. */
  get moment() { return this.selected.second ?? this.selected.report.ready; }

  draw() {
    const { model } = this, [from, to] = [Math.max(this.from, model.start), Math.min(this.to, model.end)];
    this.chart.draw(this.from, this.to, this.whole, this.selected);
    byId("range").textContent = `${model.stamp(from)} JST + ${duration(to - from)}`;
  }

  redraw() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  /** Puts a time at `share` of the width, with `span` seconds in view. */
  show(time, share, span = this.span) {
    const [first, last] = this.whole, length = Math.min(Math.max(span, LEAST_SPAN), last - first);
    this.from = Math.min(Math.max(time - share * length, first), last - length);
    this.to = this.from + length;
    this.redraw();
  }

  move(share) { this.show(this.from, -share); }

  zoom(factor, time) {
    time ??= this.moment >= this.from && this.moment <= this.to ? this.moment : this.from + this.span / 2;
    this.show(time, (time - this.from) / this.span, this.span * factor);
  }

  showAll() { this.show(0, 0, Infinity); }

  showSlots() {
    const { width, gutter } = this.chart.sheet;
    this.show(this.moment, 0.2, (width - gutter) / SLOT_PIXELS * SLOT);
  }

  select({ report, part = report.parts[0], second = report.sent[report.parts.indexOf(part)] }) {
    this.selected = { report, part, second };
    showDetails(this.model, this.selected, (choice) => this.go(choice));
    this.redraw();
  }

  /** Selects, and brings the selection into view. */
  go(choice) {
    this.select(choice);
    if (this.moment < this.from || this.moment + SLOT > this.to) this.show(this.moment, 0.2);
  }

  stepReport(step) {
    const report = this.model.reports[this.selected.report.report - 1 + step];
    if (report) this.go({ report });
  }

  stepSlot(step) {
    const frame = this.model.frameAt((Math.floor(this.moment / SLOT) + step) * SLOT);
    if (frame) this.go(frame);
    if (!this.chart.showsSlots) this.showSlots();
  }

  reveal(report) {
    this.select({ report });
    this.show(report.ready, 0.2, (report.until - report.ready) * 1.6);
    byId("timeline").scrollIntoView();
    byId("chart").focus({ preventScroll: true });
  }
}

function bindButtonsAndKeys(view) {
  const actions = [
    ["zoom-in", ["+", "="], () => view.zoom(0.5)],
    ["zoom-out", ["-", "_"], () => view.zoom(2)],
    ["zoom-all", ["0", "Home"], () => view.showAll()],
    ["zoom-slots", ["Enter"], () => view.showSlots()],
    ["previous", ["ArrowUp"], () => view.stepReport(-1)],
    ["next", ["ArrowDown"], () => view.stepReport(1)],
    [null, ["ArrowLeft"], () => view.move(-0.2)],
    [null, ["ArrowRight"], () => view.move(0.2)],
    [null, [","], () => view.stepSlot(-1)],
    [null, ["."], () => view.stepSlot(1)],
  ];
  for (const [id, , act] of actions) if (id) byId(id).onclick = act;
  byId("chart").onkeydown = (event) => {
    const action = actions.find(([, keys]) => keys.includes(event.key));
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action[2]();
  };
}

function hint(model, found) {
  if (found?.stretch) return `${describeCase(found.stretch)}\nfrom ${model.bothZones(found.stretch.start)}`;
  if (!found) return "";
  const { report } = found;
  return `${report.title}: ${report.summary}\nfrom ${model.bothZones(report.ready)}, ${report.cause}\n`
    + `until ${model.bothZones(report.until)}, ${report.fate} ${describeEnd(report)}`;
}

function bindPointer(view) {
  const { chart } = view, { canvas, overview } = chart, fingers = new Map();
  const at = (event) => chart.find(event.offsetX, event.offsetY);
  let travelled = 0;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    travelled = fingers.size ? Infinity : 0;
    fingers.set(event.pointerId, event.offsetX);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => fingers.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const before = fingers.get(event.pointerId), x = event.offsetX;
    if (before === undefined) {
      const found = at(event);
      canvas.title = hint(view.model, found);
      canvas.style.cursor = found?.report ? "pointer" : "";
      return;
    }
    const [, other] = [...fingers].find(([id]) => id !== event.pointerId) ?? [];
    fingers.set(event.pointerId, x);
    travelled += Math.abs(x - before);
    if (other === undefined) view.move((before - x) / (chart.sheet.width - chart.sheet.gutter));
    else view.zoom(Math.max(20, Math.abs(before - other)) / Math.max(20, Math.abs(x - other)), chart.sheet.second(other));
  };
  canvas.onclick = (event) => {
    const found = travelled < 5 && at(event);
    if (found?.report) view.select(found);
  };
  canvas.ondblclick = (event) => view.zoom(event.shiftKey ? 4 : 0.25, chart.sheet.second(event.offsetX));
  // A plain wheel is left to scroll the page.
  canvas.addEventListener("wheel", (event) => {
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const turn = Math.max(-40, Math.min(40, event.deltaY * (event.deltaMode ? 16 : 1)));
    if (event.ctrlKey || event.metaKey) view.zoom(Math.exp(turn / 100), chart.sheet.second(event.offsetX));
    else if (sideways) view.move((event.deltaX || event.deltaY) / chart.sheet.width);
    else return;
    event.preventDefault();
  }, { passive: false });
  overview.onpointerdown = overview.onpointermove = (event) => {
    if (!event.buttons) return;
    overview.setPointerCapture(event.pointerId);
    view.show(chart.whole.second(event.offsetX), 0.5);
  };
}

Model.load(byId("data").textContent).then((model) => {
  const view = model.reports.length ? new View(model) : null;
  addTables(model, (report) => view.reveal(report));
  if (view) {
    bindButtonsAndKeys(view);
    bindPointer(view);
    new ResizeObserver(() => view.redraw()).observe(byId("timeline"));
    matchMedia("(prefers-color-scheme: dark)").onchange = () => view.redraw();
  }
  byId("waiting").remove();
});
