// How each kind of block is set, and how blocks share a row.
#import "working.typ": draw-working

#let (muted, rule, accent) = (rgb("#56616e"), rgb("#d9dee4"), rgb("#0b5d94"))
#let tones = (pass: rgb("#0b6b4b"), fail: rgb("#b3261e"), "not checked": rgb("#7a4b00"), warning: rgb("#7a4b00"), error: rgb("#b3261e"))

#let name(words) = if words != "" { block(sticky: true, below: 4pt, text(weight: "bold", words)) }
#let small(words) = if words != "" { block(above: 4pt, text(0.85em, muted, words)) }
#let verdict(word) = if word in ("pass", "fail", "not checked") { text(tones.at(word), weight: "bold", word.replace(" ", "\u{a0}")) } else { word }

// Columns of sentences share what the others leave, by how much they have to say. Without any,
// the numbers of a wide table share it, or else the first column takes it.
#let widths(b) = {
  let long = b.longest.map(n => n > 34)
  let spread = b.wide and false in b.words.slice(1) and "Unit" not in b.headings
  b.longest.enumerate().map(((i, n)) => {
    if true in long { if long.at(i) { calc.sqrt(calc.min(n, 300)) * 1fr } else { auto } }
    else if spread { if b.words.at(i) or i == 0 { auto } else { 1fr } }
    else if i == 0 { 1fr } else { auto }
  })
}

// Beside many columns, a last cell that holds a paragraph goes beneath its row instead.
#let row-cells(row) = {
  let cell(word, ..options) = table.cell(breakable: false, ..options, verdict(word))
  if row.len() < 6 or row.last().len() < 130 { return row.map(cell) }
  (cell(row.first(), rowspan: 2),)
  (..row.slice(1, -1), "").map(word => cell(word, stroke: (bottom: none)))
  (cell(row.last(), colspan: row.len() - 1),)
}

#let draw-table(b) = {
  name(b.title)
  let count = b.headings.len()
  text(if count > 12 { 0.68em } else if count > 8 { 0.8em } else { 0.9em }, table(
    columns: widths(b),
    align: (x, y) => (if b.words.at(x) or x == 0 { left } else { right }) + (if y == 0 { bottom } else { top }),
    table.header(..b.headings.map(h => text(muted, if count > 5 { h.replace(" (", "\n(") } else { h }))),
    ..b.rows.map(row-cells).flatten(),
  ))
  small(b.caption)
}

#let draw(b) = {
  if b.kind == "heading" { heading(level: 2, b.text) }
  if b.kind == "table" { block(breakable: b.rows.len() > (if b.wide { 14 } else { 30 }) or b.longest.any(n => n > 120), draw-table(b)) }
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
    set par(leading: 0.5em)
    text(0.8em, muted, b.label); linebreak()
    text(1.25em, weight: "bold", b.value); [ ]; verdict(b.verdict); linebreak()
    text(0.8em, muted, b.detail)
  }
}

// Neighbours of one form.
#let runs(blocks, form) = {
  let found = ()
  for b in blocks {
    if found.len() > 0 and form(found.last().last()) == form(b) { found.last().push(b) } else { found.push((b,)) }
  }
  found
}

// Tiles share a row, and narrow charts and tables stand in pairs.
#let flow(blocks) = {
  let form(b) = if b.kind == "tile" { "tile" } else if b.at("wide", default: true) { "wide" } else { "half" }
  for run in runs(blocks, form) {
    let kind = form(run.first())
    if kind == "tile" {
      block(breakable: false, sticky: true, grid(columns: (1fr,) * calc.min(run.len(), 6), inset: 5pt, stroke: 0.5pt + rule, ..run.map(draw)))
    }
    if kind == "half" {
      for pair in run.chunks(2) {
        let alone = pair.len() == 1 and pair.first().kind == "table"
        if alone { draw(pair.first()) } else { grid(columns: (1fr, 1fr), gutter: 14pt, ..pair.map(draw)) }
      }
    }
    if kind == "wide" { for b in run { draw(b) } }
  }
}
