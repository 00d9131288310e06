// The long tables. They can be filtered, and show a page of rows at a time so that a month stays quick.

const PAGE_ROWS = 50;

/** A column is [heading, class, the text of a row, and optionally a function that makes the cell's content]. */
function addTable(id, columns, rows, ifEmpty) {
  const section = document.getElementById(id), name = section.querySelector("h2").textContent;
  if (!rows.length) return section.append(element("p", {}, ifEmpty));
  const body = element("tbody"), more = element("button", { onclick: () => extend() });
  let matching = rows;

  function extend() {
    for (const row of matching.slice(body.rows.length, body.rows.length + PAGE_ROWS)) {
      const cells = columns.map(([, className, text, make]) => element("td", { className }, make?.(row) ?? words(text(row))));
      body.append(element("tr", {}, ...cells));
    }
    more.hidden = body.rows.length === matching.length;
    more.textContent = `Show more (${(matching.length - body.rows.length).toLocaleString("en")} left)`;
  }

  function filter({ target }) {
    const wanted = target.value.toLowerCase().split(/\s+/);
    matching = rows.filter((row) => {
      const line = columns.map(([, , text]) => text(row)).join(" ").toLowerCase();
      return wanted.every((word) => line.includes(word));
    });
    body.replaceChildren();
    extend();
  }

  const head = element("tr", {}, ...columns.map(([heading, className]) => element("th", { className }, heading)));
  const table = element("table", {}, element("thead", {}, head), body);
  section.append(
    element("input", { type: "search", placeholder: "Filter", ariaLabel: `Filter: ${name}`, oninput: filter }),
    element("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: name }, table),
    more,
  );
  extend();
}

function addTables(model, reveal) {
  const naming = (of) => [
    ["No.", "n", (row) => `${of(row).report}`, (row) => element("button", { onclick: () => reveal(of(row)) }, of(row).report)],
    ["Issued (JST)", "", (row) => model.stamp(of(row).issued)],
    ["Class", "", (row) => `${of(row).colour}`, (row) => chip(of(row))],
    ["Report", "wide", (row) => `${of(row).title}: ${of(row).summary}`],
  ];
  const then = (report) => (report.fate === "ended" ? report.end_cause : report.fate);
  addTable("reports", [
    ...naming((report) => report),
    ["Parts", "n", (report) => `${report.parts.length}`],
    ["First part", "n", (report) => duration(report.first_wait)],
    ["Last part", "n", (report) => (report.complete ? duration(report.last_wait) : "✕ incomplete")],
    ["Repeats every", "n", (report) => duration(report.repeat_period)],
    ["Sent", "n", (report) => report.transmissions.toLocaleString("en")],
    ["Then", "", then],
  ], model.reports, "None.");
  addTable("receiver", [
    ...naming(([number]) => model.reports[number - 1]),
    ["Needs", "", ([, needs]) => (needs === "area" ? "its area" : "the whole")],
    ["Parts", "n", ([, , parts]) => `${parts}`],
    ...["Median", "95%", "99%"].map((heading, index) => [heading, "n", (row) => duration(row[3 + index], "never")]),
    ["Missed", "n", (row) => `${(100 * row[6]).toFixed(1)}%`],
  ], model.receiver, "No report concerns this receiver while it is on.");
  addTable("skipped", [
    ["Sent (JST)", "", ([time]) => (time === null ? "-" : model.stamp(time))],
    ["Kind", "", ([, kind]) => kind],
    ["Input", "wide", ([, , source]) => source],
    ["Reason", "wide", ([, , , reason]) => reason],
  ], model.skipped, "Every input went on air.");
}
