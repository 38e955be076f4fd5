#let report = json(bytes(sys.inputs.report))
#let (muted, rule, accent) = (rgb("#56616e"), rgb("#d9dee4"), rgb("#0b5d94"))
#let tones = (pass: rgb("#0b6b4b"), fail: rgb("#b3261e"), warning: rgb("#7a4b00"), error: rgb("#b3261e"))

#set document(title: report.name)
#set text(font: "Libertinus Serif", size: 9pt, fill: rgb("#1d2733"))
#set page(margin: (x: 17mm, top: 20mm, bottom: 18mm), footer: context {
  set text(6.5pt, muted)
  grid(columns: (1fr, auto), gutter: 2em, report.name,
    [Springline #report.version · #report.date · page #counter(page).display("1 of 1", both: true)])
})
#set heading(numbering: (..n) => if n.pos().len() == 1 { numbering("1", ..n) })
#show heading.where(level: 1): set text(12pt, accent)
#show heading.where(level: 2): set text(10pt)
#set table(stroke: (bottom: 0.4pt + rule, rest: none), inset: (x: 3pt, y: 2.6pt))
#set block(spacing: 9pt)
#show outline.entry: set block(spacing: 5pt)

#let name(words) = block(sticky: true, below: 4pt, text(weight: "bold", words))
#let small(words) = if words != "" { block(above: 4pt, text(6.5pt, muted, words)) }
#let verdict(word) = if word in ("pass", "fail") { text(tones.at(word), weight: "bold", word) } else { word }

#let draw-table(b) = {
  name(b.title)
  set text(if b.headings.len() > 12 { 5pt } else if b.headings.len() > 7 { 6pt } else { 7pt })
  let long = b.longest.any(n => n > 44)
  table(
    columns: b.longest.enumerate().map(((i, n)) => if n > 44 or (i == 0 and not long and b.headings.len() < 8) { 1fr } else { auto }),
    align: (x, y) => (if b.words.at(x) or x == 0 { left } else { right }) + (if y == 0 { bottom } else { top }),
    table.header(..b.headings.map(h => text(muted, h))),
    ..b.rows.flatten().map(cell => table.cell(breakable: false, verdict(cell))),
  )
  small(b.caption)
}

#let draw-working(b) = {
  name([Equations: #b.title #h(1em) #text(6.5pt, tones.warning, weight: "regular", b.status)])
  set text(7pt)
  table(
    columns: (27%, 1fr, auto), align: (left, left, right),
    ..b.steps.map(((label, equation, numbers, value)) => (
      text(muted, label),
      text(font: ("Libertinus Serif", "DejaVu Sans"), 9pt, {
        equation
        if numbers != "" { linebreak(); h(1em); text(muted, "= " + numbers) }
      }),
      value,
    )).flatten().map(cell => table.cell(breakable: false, cell)),
  )
  small("Source: " + b.source + ". Angles are in degrees.")
  set text(6.5pt, muted)
  list(..b.departures)
}

#let draw(b) = {
  if b.kind == "heading" { heading(level: 2, b.text) }
  if b.kind == "table" { block(breakable: b.rows.len() > 20 or b.longest.any(n => n > 200), draw-table(b)) }
  if b.kind == "working" { draw-working(b) }
  if b.kind == "note" {
    let colour = tones.at(b.tone, default: none)
    if colour == none { block(b.text) } else {
      block(width: 100%, inset: 5pt, fill: colour.lighten(92%), text(colour, b.text))
    }
  }
  if b.kind == "chart" {
    block(breakable: false, { name(b.title); image(bytes(b.svg), format: "svg", width: 100%); small(b.caption) })
  }
  if b.kind == "tile" {
    text(6.5pt, muted, b.label); linebreak()
    text(10pt, weight: "bold", b.value); [ ]; verdict(b.verdict); linebreak()
    text(6.5pt, muted, b.detail)
  }
}

// Tiles share a row, and narrow charts and tables stand in pairs.
#let flow(blocks) = {
  let form(b) = if b.kind == "tile" { "tile" } else if b.at("wide", default: true) { "wide" } else { "half" }
  let runs = ()
  for b in blocks {
    if runs.len() > 0 and form(runs.last().last()) == form(b) { runs.last().push(b) } else { runs.push((b,)) }
  }
  for run in runs {
    let kind = form(run.first())
    if kind == "tile" { grid(columns: (1fr,) * run.len(), inset: 5pt, stroke: 0.5pt + rule, ..run.map(draw)) }
    if kind == "half" { for pair in run.chunks(2) { grid(columns: (1fr, 1fr), gutter: 14pt, ..pair.map(draw)) } }
    if kind == "wide" { for b in run { draw(b) } }
  }
}

#text(9pt, accent, weight: "bold")[Springline calculation report]

#block(text(16pt, weight: "bold", report.name))
#block(report.notes)

#table(
  columns: (auto, 1fr, 1fr, 22%), stroke: 0.5pt + rule, inset: (x: 5pt, y: 7pt),
  [], [Name], [Signature], [Date], [Prepared], [], [], [], [Checked], [], [], [],
)

#link(report.link, text(accent)[Open this design in the dashboard.]) The link holds every input:
#block(above: 4pt, text(font: "DejaVu Sans Mono", 5.5pt, muted, report.link.clusters().chunks(140).map(array.join).join("\n")))

#for (number, section) in report.sections.enumerate() {
  if number in (1, 2) { pagebreak(weak: true) }
  heading(section.title)
  if section.title == "Inputs" { columns(2, gutter: 14pt, for b in section.blocks { draw(b) }) } else { flow(section.blocks) }
  if number == 0 {
    set text(7pt)
    name("Contents")
    block(height: 50pt, columns(3, outline(depth: 1, title: none)))
  }
}
