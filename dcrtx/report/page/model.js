// The simulation as data.py packed it, and the questions that the page asks of it. Times are GPS seconds.

const SLOT = 4;
const JST = 9 * 3600;

function bytesOf(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The index of the last item whose key is at most `value`, or -1. */
function lastAtOrBefore(items, value, key) {
  let low = 0, high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function duration(seconds, otherwise = "-") {
  if (seconds === null) return otherwise;
  let rest = Math.round(seconds);
  const parts = [];
  for (const [unit, size] of [["d", 86400], ["h", 3600], ["m", 60], ["s", 1]]) {
    if (rest >= size) parts.push(Math.floor(rest / size) + unit);
    rest %= size;
  }
  return parts.join(" ") || "0s";
}

function crc24(head) {
  let rest = head << 24n;
  for (let bit = 249n; bit >= 24n; bit--) {
    if (rest >> bit & 1n) rest ^= 0x1864cfbn << bit - 24n;
  }
  return rest;
}

class Model {
  static async load(base64) {
    const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Model(await new Response(stream).json());
  }

  constructor(data) {
    Object.assign(this, data);
    this.slots = new Uint32Array(bytesOf(data.slots).buffer);
    this.telegrams = new Map(data.telegrams);
    let offset = 0;
    for (const stretch of this.stretches) {
      Object.assign(stretch, { offset, end: stretch.start + stretch.count * SLOT });
      offset += stretch.count;
    }
    for (const report of this.reports) {
      report.colour = report.report_class ?? "x";
      report.parts = report.parts.map((number) => this.parts[number]);
      for (const part of report.parts) (part.reports ??= []).push(report);
    }
    for (const lane of this.lanes) this.stack(lane);
  }

  /** Gives each report of a lane a row. An update stays in the row of the version that it replaces. */
  stack(lane) {
    const rows = [];
    lane.reports = this.reports.filter((report) => report.category === lane.category);
    for (const report of lane.reports) {
      let row = rows.findIndex((last) => last.key === report.key && last.fate === "replaced");
      if (row >= 0) rows[row].next = report;
      else row = rows.findIndex((last) => last.fate !== "replaced" && last.until <= report.ready);
      report.row = row < 0 ? rows.length : row;
      report.lane = lane;
      rows[report.row] = report;
    }
    lane.rows = rows.length;
  }

  stretchAt(second) {
    const stretch = this.stretches[lastAtOrBefore(this.stretches, second, (each) => each.start)];
    return stretch && second < stretch.end ? stretch : null;
  }

  /** What starts at a second: {second, counter, part, report, first}, or null if that is no report. */
  frameAt(second) {
    let number, counter;
    if (second % SLOT) {
      const alert = this.alerts[lastAtOrBefore(this.alerts, second, ([start]) => start)];
      if (alert?.[0] !== second) return null;
      [number, counter] = [alert[1], Math.floor(second / SLOT)];
    } else {
      const stretch = this.stretchAt(second);
      if (!stretch) return null;
      const index = (second - stretch.start) / SLOT;
      [number, counter] = [this.slots[stretch.offset + index], stretch.counter + index];
    }
    const part = this.parts[number];
    const report = part.reports[lastAtOrBefore(part.reports, second, (each) => each.ready)];
    return { second, counter: counter % 16, part, report, first: part.first === second };
  }

  /** The 250 bits of a part at a second. One that was never sent gets preamble A and counter 0. */
  bits(part, second) {
    const frame = second === null ? { second: 0, counter: 0 } : this.frameAt(second);
    const preamble = BigInt(this.preambles[frame.second % 3]);
    const head = preamble << 218n | BigInt(`0x${part.bits}`) << 6n | BigInt(frame.counter);
    return head << 24n | crc24(head);
  }

  unix(second) {
    return second + this.clock[Math.max(0, lastAtOrBefore(this.clock, second, ([start]) => start))][1];
  }

  /** As 2024-01-01 16:10:00, in the zone that is `offset` seconds east. */
  stamp(second, offset = JST) {
    return new Date((this.unix(second) + offset) * 1000).toISOString().slice(0, 19).replace("T", " ");
  }

  bothZones(second) {
    const [jst, utc] = [this.stamp(second), this.stamp(second, 0)];
    return `${jst} JST (${utc.slice(jst.slice(0, 10) === utc.slice(0, 10) ? 11 : 5)} UTC)`;
  }
}
