// The panel about the selected message. Text is only ever added as text nodes, never as markup.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Marked as Japanese where it is, so that kanji get their Japanese shapes. */
function words(text) {
  return /[\u3040-\u9fff]/.test(text) ? element("span", { lang: "ja" }, text) : text;
}

function chip(report) {
  return element("span", { className: `chip c${report.colour}` }, `${report.colour}`.toUpperCase());
}

function definitions(pairs) {
  const items = pairs.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, words(value))]);
  return element("dl", {}, ...items);
}

function baseName(source) {
  return source.split(/[\\/]/).at(-1);
}

function describeEnd(report) {
  const cause = report.fate === "replaced" ? `by report ${report.next.report}, ${report.end_cause}` : report.end_cause;
  return [cause, report.end_source && `(${baseName(report.end_source)})`].filter(Boolean).join(" ");
}

function reportFacts(model, report) {
  const first = report.first_wait === null ? "" : `first part ${duration(report.first_wait)}, `;
  const last = report.complete ? `last ${duration(report.last_wait)}` : "not all parts went out";
  const period = report.repeat_period === null ? "" : `, each part every ${duration(report.repeat_period)}`;
  const end = { replaced: "Replaced", ended: "Ended", "on air": "Still on air" }[report.fate];
  return definitions([
    ["On air", `${model.bothZones(report.ready)}, ${report.cause}`],
    [end, [model.bothZones(report.until), describeEnd(report)].filter(Boolean).join(", ")],
    ["Wait", report.complete && !first ? "none: all parts had been sent before" : first + last],
    ["Sent", `${report.transmissions.toLocaleString("en")} time${report.transmissions === 1 ? "" : "s"}${period}`],
  ]);
}

function partButtons(report, part, select) {
  const buttons = report.parts.map((each, index) => {
    const onclick = () => {
      select({ report, part: each });
      document.querySelectorAll(".parts button")[index].focus();
    };
    return element("button", { onclick, ariaPressed: `${each === part}`, ariaLabel: `Part ${index + 1}` }, index + 1);
  });
  return element("div", { className: "parts", hidden: buttons.length < 2 }, ...buttons);
}

function bitLayout(layout, bits) {
  const digits = bits.toString(2).padStart(250, "0");
  return element("div", { className: "bits" }, ...layout.map(([offset, width, symbol, path]) => {
    const name = path.replaceAll("_", " ").split(".").map((step) => (/^\d+$/.test(step) ? Number(step) + 1 : step));
    const value = digits.slice(offset, offset + width);
    const label = [symbol, name.findLast((step) => typeof step === "string")].filter(Boolean).join(" ");
    return element(
      "span",
      { className: path === "spare" ? "spare" : "", title: `${name.join(" ")}: ${width} bits from offset ${offset}` },
      element("small", {}, `${offset} ${label}`),
      element("code", {}, value),
    );
  }));
}

function origin(model, report) {
  if (!report.source) return [element("p", {}, `None: ${report.cause}.`)];
  const { kind, text } = model.telegrams.get(report.source);
  const sent = report.cause === "already on air" ? "" : model.bothZones(report.issued);
  const facts = [["File", report.source], ["Kind", kind], ["Sent", sent]].filter(([, value]) => value);
  const body = text && element("details", {}, element("summary", {}, "Its text"), element("pre", { lang: "ja" }, text));
  return [definitions(facts), body ?? ""];
}

function showDetails(model, { report, part, second }, select) {
  const bits = model.bits(part, second), heading = (text) => element("h3", {}, text);
  const slot = second === null
    ? "Not sent during this report; shown with preamble A and counter 0."
    : `${second === part.first ? "First transmission" : "Repeat"}, starting at ${model.bothZones(second)}`;
  const place = `${report.parts.indexOf(part) + 1} of ${report.parts.length}`;
  document.getElementById("details").replaceChildren(
    element("h2", {}, chip(report), ` Report ${report.report}: ${report.title}`),
    reportFacts(model, report),
    heading(`Message ${place}`),
    partButtons(report, part, select),
    definitions(part.fields),
    heading("Telegram"),
    ...origin(model, report),
    heading("Frame"),
    element("p", {}, slot),
    element("code", { className: "hex" }, (bits << 2n).toString(16).toUpperCase().padStart(63, "0")),
    bitLayout(report.lane.layout, bits),
  );
  document.getElementById("announcement").textContent =
    `Report ${report.report}, ${report.title}, message ${place}. ${slot}. ${report.summary}`;
}
