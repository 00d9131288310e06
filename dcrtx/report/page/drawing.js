// Draws the timeline: two time axes, the ratio case, the slots, and a lane for each category.

const AXES = 40, CASE_TOP = 46, CASE_HEIGHT = 20, SLOTS_TOP = 80, SLOTS_HEIGHT = 26, LANES_TOP = 114;
const SLOT_SHOWN_FROM = 4; // Pixels for one slot.
const TICKS = [4, 10, 20, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200]
  .concat([1, 2, 5, 10, 30, 90, 365, 1825, 7300].map((days) => days * 86400));

/** A canvas with a time scale from `from` to `to`, to the right of a gutter for labels. */
class Sheet {
  constructor(canvas, height, gutter, from, to) {
    const scale = window.devicePixelRatio || 1;
    canvas.style.height = `${height}px`;
    Object.assign(this, { height, gutter, from, to, width: canvas.clientWidth, style: getComputedStyle(canvas) });
    [canvas.width, canvas.height] = [this.width * scale, height * scale];
    this.pen = canvas.getContext("2d");
    this.pen.scale(scale, scale);
    this.pen.textBaseline = "middle";
    this.perSecond = Math.max(1, this.width - gutter) / (to - from);
    this.colours = new Map();
  }

  x(second) { return this.gutter + (second - this.from) * this.perSecond; }

  second(x) { return this.from + (x - this.gutter) / this.perSecond; }

  /** The left and the width of a stretch of time, cut off a little outside the sheet. */
  span(start, end, least) {
    const left = Math.max(this.x(start), this.gutter - 20);
    return [left, Math.max(least, Math.min(this.x(end), this.width + 20) - left)];
  }

  use(colour) {
    if (!this.colours.has(colour)) this.colours.set(colour, this.style.getPropertyValue(`--${colour}`));
    this.pen.fillStyle = this.pen.strokeStyle = this.colours.get(colour);
  }

  box(colour, x, y, width, height) {
    this.use(colour);
    this.pen.fillRect(x, y, width, height);
  }

  frame(colour, x, y, width, height, thickness = 2) {
    this.use(colour);
    this.pen.lineWidth = thickness;
    this.pen.strokeRect(x, y, width, height);
  }

  polygon(colour, ...points) {
    this.use(colour);
    this.pen.beginPath();
    for (const point of points) this.pen.lineTo(...point);
    this.pen.fill();
  }

  /** Text that is wider than `room` is shortened. */
  text(colour, words, x, y, { align = "left", size = 11.5, bold = false, room = Infinity } = {}) {
    this.use(colour);
    Object.assign(this.pen, { font: `${bold ? "bold " : ""}${size}px ${this.style.fontFamily}`, textAlign: align });
    let kept = words;
    for (let width; kept && (width = this.pen.measureText(kept === words ? kept : `${kept}…`).width) > room;) {
      kept = kept.slice(0, Math.min(kept.length - 1, Math.max(0, Math.floor(kept.length * room / width))));
    }
    if (kept) this.pen.fillText(kept === words ? kept : `${kept}…`, x, y);
  }

  faintly(alpha, draw) {
    this.pen.globalAlpha = alpha;
    draw();
    this.pen.globalAlpha = 1;
  }

  clipToPlot() {
    this.pen.beginPath();
    this.pen.rect(this.gutter, 0, this.width, this.height);
    this.pen.clip();
  }
}

/** In each column of pixels, the share of the slots that each class takes, from a sample of consecutive slots. */
function drawShares(sheet, model, top, height) {
  const sampled = 100, perPixel = 1 / sheet.perSecond;
  for (let x = sheet.gutter; x < sheet.width; x++) {
    const [from, to] = [sheet.second(x), sheet.second(x + 1)];
    if (to < model.start || from > model.end) continue;
    const shares = {};
    let index = Math.max(0, lastAtOrBefore(model.stretches, from, (each) => each.start));
    for (let stretch; (stretch = model.stretches[index++]) && stretch.start < to;) {
      const [start, end] = [Math.max(from, stretch.start), Math.min(to, stretch.end)];
      if (end <= start) continue;
      const count = perPixel < SLOT ? 1 : Math.min(sampled, stretch.count);
      const first = stretch.offset + Math.min(Math.floor((start - stretch.start) / SLOT), stretch.count - count);
      for (let slot = first; slot < first + count; slot++) {
        const { colour } = model.parts[model.slots[slot]].reports[0];
        shares[colour] = (shares[colour] ?? 0) + (end - start) / perPixel / count;
      }
    }
    sheet.box("c0", x, top, 1, height);
    let y = top + height;
    for (const [colour, share] of Object.entries(shares)) {
      sheet.box(`c${colour}`, x, y -= share * height, 1, share * height);
    }
  }
}

class Chart {
  constructor(model, canvas, overview) {
    Object.assign(this, { model, canvas, overview });
    // The fewer the lanes, the more room each gets.
    const least = Math.min(Math.max(34, 200 / model.lanes.length), 110), most = Math.max(66, 400 / model.lanes.length);
    this.height = LANES_TOP;
    for (const lane of model.lanes) {
      lane.rowHeight = Math.min(Math.max(22, least * 0.4), most / lane.rows);
      lane.top = this.height;
      lane.height = Math.max(least, lane.rows * lane.rowHeight + 8);
      this.height += lane.height;
    }
  }

  get showsSlots() { return this.sheet.perSecond * SLOT >= SLOT_SHOWN_FROM; }

  draw(from, to, whole, selected) {
    const gutter = this.canvas.clientWidth < 620 ? 78 : 164;
    this.sheet = new Sheet(this.canvas, this.height, gutter, from, to);
    this.drawLabels();
    this.sheet.clipToPlot();
    this.drawAxes();
    this.drawCases();
    const reports = this.model.reports.filter((report) => report.until >= from && report.ready <= to);
    for (const report of reports) this.drawReport(report);
    if (this.showsSlots) this.drawSlots();
    else drawShares(this.sheet, this.model, SLOTS_TOP, SLOTS_HEIGHT);
    for (const report of reports.filter(({ complete }) => !complete)) {
      const [y, height] = this.rowOf(report);
      this.sheet.text("ink", "✕", this.sheet.x(report.until), y + height / 2 + 1, { align: "center", bold: true });
    }
    this.drawSelection(selected);
    this.drawOverview(new Sheet(this.overview, 24, gutter, ...whole), from, to);
  }

  drawLabels() {
    const { sheet } = this, room = sheet.gutter - 12, narrow = sheet.gutter < 100;
    const slots = this.showsSlots ? "4-second slots" : "Share of the slots";
    for (const [words, y] of [["JST", 10], ["UTC", 27], ["Ratio case", 56], [narrow ? "Slots" : slots, 93]]) {
      sheet.text("soft", words, 6, y, { room });
    }
    this.model.lanes.forEach((lane, index) => {
      if (index % 2 === 0) sheet.box("stripe", 0, lane.top, sheet.width, lane.height);
      sheet.box("line", 0, lane.top, sheet.width, 1);
      const middle = lane.top + lane.height / 2;
      sheet.text("ink", lane.title, 6, middle - 6, { bold: true, size: narrow ? 10.5 : 11.5, room });
      sheet.text("soft", lane.ja, 6, middle + 8, { size: 10.5, room });
    });
    sheet.box("line", 0, this.height - 1, sheet.width, 1);
  }

  drawAxes() {
    const { sheet, model } = this;
    const step = TICKS.find((each) => each * sheet.perSecond >= 96) ?? TICKS.at(-1);
    const shift = model.unix(sheet.from) + JST - sheet.from, days = {};
    for (let local = Math.ceil((sheet.from + shift) / step) * step; local - shift < sheet.to; local += step) {
      const x = Math.round(sheet.x(local - shift));
      sheet.box("line", x, 2, 1, AXES - 4);
      sheet.faintly(0.6, () => sheet.box("line", x, LANES_TOP, 1, this.height));
      for (const [zone, colour, y] of [[JST, "ink", 10], [0, "soft", 27]]) {
        const [day, time] = new Date((local - JST + zone) * 1000).toISOString().slice(0, 19).split("T");
        const date = day === days[zone] ? "" : `${day.slice(5)} `;
        const words = step >= 30 * 86400 ? day : date + time.slice(0, step < 60 ? 8 : 5);
        sheet.text(colour, words, x + 4, y, { size: 11, bold: zone === JST && date !== "" });
        days[zone] = day;
      }
    }
  }

  drawCases() {
    const { sheet } = this;
    for (const stretch of this.model.stretches) {
      if (stretch.end < sheet.from || stretch.start > sheet.to) continue;
      const [x, width] = sheet.span(stretch.start, stretch.end, 1), left = Math.max(x, sheet.gutter);
      sheet.box("line", x, CASE_TOP, Math.max(1, width - 1), CASE_HEIGHT);
      const room = Math.min(x + width, sheet.width) - left - 8, y = CASE_TOP + CASE_HEIGHT / 2 + 1;
      if (room > 150) sheet.text("ink", describeCase(stretch), left + 5, y, { room });
      else if (room > 10) sheet.text("ink", `${room > 48 ? "Case " : ""}${stretch.case}`, left + 5, y);
    }
  }

  rowOf({ lane, row }) {
    const top = lane.top + (lane.height - lane.rows * lane.rowHeight) / 2 + row * lane.rowHeight;
    return lane.rowHeight > 8 ? [top + 2, lane.rowHeight - 3] : [top, lane.rowHeight];
  }

  drawReport(report) {
    const { sheet } = this, colour = `c${report.colour}`;
    const [x, width] = sheet.span(report.ready, report.until, 2), [y, height] = this.rowOf(report), end = x + width;
    const tip = report.fate === "replaced" && width > 10 ? 5 : 0;
    const corners = [[x, y], [end - tip, y], [end, y + height / 2], [end - tip, y + height], [x, y + height]];
    sheet.faintly(this.showsSlots ? 0.25 : 1, () => sheet.polygon(colour, ...corners));
    if (report.fate === "ended" && width > 5) sheet.box("ink", end - 2, y, 2, height);
    const left = Math.max(x, sheet.gutter) + 5, room = Math.min(end, sheet.width) - left - 8;
    if (!this.showsSlots && room > 30 && height > 12) {
      const why = report.fate === "ended" ? `  [${report.end_cause}]` : "";
      sheet.text(`t${report.colour}`, report.summary + why, left, y + height / 2 + 1, { room });
    }
  }

  drawSlots() {
    const { sheet, model } = this, width = sheet.perSecond * SLOT, gap = width > 6 ? 1 : 0.4;
    const first = Math.ceil(Math.max(sheet.from - SLOT, model.start) / SLOT) * SLOT;
    for (let second = first; second < Math.min(sheet.to, model.end); second += SLOT) {
      const frame = model.frameAt(second), colour = frame?.report.colour ?? 0, x = sheet.x(second);
      sheet.box(`c${colour}`, x, SLOTS_TOP, width - gap, SLOTS_HEIGHT);
      if (width >= 9) {
        sheet.text(`t${colour}`, `${colour || "·"}`, x + width / 2 - 0.5, SLOTS_TOP + 14, { align: "center", bold: true });
      }
      if (frame) this.drawFrame(frame, width - gap);
      if (frame?.first) this.drawMark(x + width / 2, SLOTS_TOP - 2, Math.min(5, width / 2));
    }
    for (const [second] of model.alerts) {
      if (second > sheet.from - SLOT && second < sheet.to) this.drawFrame(model.frameAt(second), width - gap);
    }
  }

  /** One transmission within its report's bar, with the number of the part. */
  drawFrame({ second, part, report, first }, width) {
    const { sheet } = this, [y, height] = this.rowOf(report), x = sheet.x(second);
    sheet.box(`c${report.colour}`, x, y, width, height);
    if (width >= 12 && height > 12) {
      const number = `${report.parts.indexOf(part) + 1}`;
      sheet.text(`t${report.colour}`, number, x + width / 2, y + height / 2 + 1, { align: "center", size: 10.5 });
    }
    if (first) this.drawMark(x + width / 2, y + 4, Math.min(4, width / 2));
  }

  drawMark(x, y, half) {
    this.sheet.polygon("ink", [x - half, y - half * 1.6], [x + half, y - half * 1.6], [x, y]);
  }

  drawSelection({ report, second }) {
    const { sheet } = this, [y, height] = this.rowOf(report);
    if (this.showsSlots && second !== null) {
      const x = sheet.x(second), width = sheet.perSecond * SLOT - 1;
      sheet.faintly(0.07, () => sheet.box("ink", x, SLOTS_TOP, width, this.height));
      if (second % SLOT === 0) sheet.frame("ink", x, SLOTS_TOP, width, SLOTS_HEIGHT);
      sheet.frame("ink", x, y, width, height);
    }
    if (report.until < sheet.from || report.ready > sheet.to) return;
    const [x, width] = sheet.span(report.ready, report.until, 2);
    sheet.frame("ink", x - 1.5, y - 1.5, width + 3, height + 3, this.showsSlots ? 0.75 : 1.5);
  }

  drawOverview(sheet, from, to) {
    this.whole = sheet;
    sheet.text("soft", "Whole run", 6, 12);
    sheet.faintly(0.55, () => drawShares(sheet, this.model, 5, 14));
    const [x, width] = sheet.span(from, to, 5);
    sheet.frame("ink", x + 1, 1, width - 2, 22);
  }

  /** What lies at a point: a frame, {report}, {stretch}, or nothing. */
  find(x, y) {
    const { sheet, model } = this, time = sheet.second(x), slack = 4 / sheet.perSecond;
    if (x < sheet.gutter || y < CASE_TOP) return null;
    if (y < CASE_TOP + CASE_HEIGHT) return model.stretchAt(time) && { stretch: model.stretchAt(time) };
    const slot = model.frameAt(Math.floor(time / SLOT) * SLOT);
    if (y < LANES_TOP) return slot;
    const distance = (report) => Math.max(0, report.ready - time, time - report.until);
    const [report] = model.reports.filter((each) => {
      const [top, height] = this.rowOf(each);
      return y >= top - 1 && y <= top + height + 1 && distance(each) <= slack;
    }).sort((one, other) => distance(one) - distance(other));
    const alert = model.frameAt(Math.floor((time - 2) / SLOT) * SLOT + 2);
    return report && ((this.showsSlots && [slot, alert].find((frame) => frame?.report === report)) || { report });
  }
}

function describeCase({ case: number, classes, withheld }) {
  return `Case ${number}: class${classes.length > 1 ? "es" : ""} ${classes.join(", ")}${withheld ? "; 7 withheld" : ""}`;
}
