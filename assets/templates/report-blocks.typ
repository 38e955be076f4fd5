// How each kind of block is set, and how blocks share a row.
#import "working.typ": draw-working

#let (muted, rule, accent) = (rgb("#56616e"), rgb("#d9dee4"), rgb("#0b5d94"))
#let tones = (pass: rgb("#0b6b4b"), fail: rgb("#b3261e"), "not checked": rgb("#7a4b00"), warning: rgb("#7a4b00"), error: rgb("#b3261e"))

#let name(words) = if words != "" { block(sticky: true, below: 4pt, text(weight: "bold", words)) }
#let small(words) = if words != "" { block(above: 4pt, text(0.85em, muted, words)) }
#let verdict(word) = if word in ("pass", "fail", "not checked") { text(tones.at(word), weight: "bold", word.replace(" ", "\u{a0}")) } else { word }

#let padding = 4pt

// Each column has at least its widest word. Then short cells get a line each, and columns of
// sentences share the rest by how much they have to say. Words too wide for `room` shrink the text.
#let fitted(b, room) = {
  let width(texts) = calc.max(0pt, ..texts.map(t => measure(verdict(t)).width)) + 2 * padding + 0.5pt
  let least = b.widest-words.map(width)
  let most = b.widest.zip(least).map(((texts, low)) => calc.max(width(texts), low))
  let titled = most.zip(b.headings).map(((w, h)) => calc.max(w, width((h,))))
  let between(low, high, weight: gap => gap) = {
    let gaps = low.zip(high).map(((l, h)) => weight((h - l).pt()))
    low.zip(gaps).map(((l, gap)) => l + (room - low.sum()) * gap / calc.max(gaps.sum(), 0.01))
  }
  if least.sum() > room {
    let pads = 2 * padding * least.len()
    let ratio = (room - pads) / (least.sum() - pads)
    return (least.map(w => (w - 2 * padding) * ratio + 2 * padding), ratio)
  }
  let short = least.zip(most).map(((low, high)) => if high < 0.24 * room { high } else { low })
  let widths = if titled.sum() <= room {
    // Columns of sentences take what is spare; else the numbers of a wide table; else the first.
    let takes = titled.map(w => w > 0.24 * room)
    if true not in takes and b.wide and "Unit" not in b.headings { takes = b.words.map(word => not word) }
    if true not in takes { takes.first() = true }
    between(titled, titled.zip(takes).map(((w, more)) => if more { w + 1pt } else { w }))
  } else if most.sum() <= room { between(most, titled) }
  else if short.sum() < 0.8 * room { between(short, most, weight: calc.sqrt) }
  else { between(least, most, weight: calc.sqrt) }
  (widths, 1)
}

// An empty first cell holds a row, and any paragraph beneath it, on one page.
#let row-cells(row, beneath) = {
  let cells = row.map(word => table.cell(breakable: false, verdict(word)))
  if beneath == none { return cells }
  (table.cell(rowspan: 2, breakable: false, inset: 0pt)[],)
  row.map(word => table.cell(stroke: (bottom: none), verdict(word)))
  (table.cell(colspan: row.len(), align: left, inset: (left: 14pt, top: 0.5pt), text(0.88em, muted, beneath)),)
}

#let draw-table(b) = {
  name(b.title)
  let (count, held) = (b.headings.len(), b.beneath.len() > 0)
  set text(if count > 12 { 0.72em } else if count > 8 { 0.8em } else { 0.9em })
  layout(size => {
    let (widths, ratio) = fitted(b, size.width)
    let first = if held { 1 } else { 0 }
    text(ratio * 1em, table(
      columns: (0pt,) * first + widths,
      align: (x, y) => (if x <= first or b.words.at(x - first) { left } else { right }) + (if y == 0 { bottom } else { top }),
      table.header(..([],) * first, ..b.headings.map(h => text(muted, h))),
      ..b.rows.enumerate().map(((i, row)) => row-cells(row, b.beneath.at(i, default: none))).flatten(),
    ))
  })
}

#let draw(b) = {
  if b.kind == "heading" { heading(level: 2, b.text) }
  if b.kind == "table" {
    let long = b.rows.len() > 14 or b.beneath.len() > 0 or b.widest.flatten().any(t => t.len() > 120)
    block(breakable: long, width: 100%, draw-table(b) + small(b.caption))
  }
  if b.kind == "outcome" {
    let colour = tones.at(b.verdict, default: muted)
    block(width: 100%, sticky: true, spacing: 5pt, inset: 4pt, fill: colour.lighten(93%), verdict(b.verdict) + h(0.7em) + b.text)
  }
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
