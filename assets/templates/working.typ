// A working: its sketches, then each step in symbols, in numbers and as a value.
#let (muted, accent, caution) = (rgb("#56616e"), rgb("#0b5d94"), rgb("#7a4b00"))

#let maths(source, style: math.display) = $#style(eval(source, mode: "math").body)$

#let sentence(pieces) = for piece in pieces {
  if "text" in piece { piece.text } else { maths(piece.maths, style: math.inline) }
}

#let value(v) = maths("= " + v.maths) + if v.unit not in ("", "°") { sym.space.nobreak } + v.unit

#let sides(step) = layout(size => {
  set par(leading: 0.6em, justify: false)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let parts = step.sides.map(side => maths("= " + side))
  if parts.len() == 2 { parts.last() = text(muted, parts.last()) }
  parts.push(text(accent, step.values.map(value).join(" ")))
  // A part that fits on a line stays whole.
  let whole = parts.enumerate().map(((i, part)) => {
    if measure(part).width < size.width - 32pt { box(part) } else if i == 0 { part } else { linebreak() + part }
  })
  let symbol = if step.symbol != "" { maths(step.symbol) }
  par(hanging-indent: 29pt, {
    h(calc.max(0pt, 27pt - measure(symbol).width)) + symbol + sym.space.nobreak + whole.join(" ")
    if step.words.len() > 0 { h(1em); text(muted, sentence(step.words)) }
  })
})

// A short one stays on one page.
#let draw-working(b) = block(above: 14pt, breakable: b.steps.len() > 7 or b.sketches.len() > 2, {
  block(sticky: true, below: 5pt, {
    text(weight: "bold")[Equations: #b.title]
    h(1em)
    text(0.85em, caution, b.status)
  })
  let picture(s) = image(bytes(s.svg), format: "svg", width: 72mm)
  let key(s) = text(0.85em, muted, sentence(s.key))
  for pair in b.sketches.chunks(2) {
    block(breakable: false, if pair.len() == 1 {
      grid(columns: (auto, 1fr), gutter: 14pt, align: horizon, picture(pair.first()), key(pair.first()))
    } else {
      grid(columns: (1fr, 1fr), column-gutter: 14pt, row-gutter: 3pt, ..pair.map(picture), ..pair.map(key))
    })
  }
  table(
    columns: (24%, 1fr), align: left + horizon, inset: (x: 2pt, y: 4pt),
    ..b.steps.map(step => (text(0.9em, muted, step.label), sides(step))).flatten().map(cell => table.cell(breakable: false, cell)),
  )
  set text(0.85em, muted)
  block(above: 4pt, "Source: " + b.source + ". Angles are in degrees.")
  list(..b.departures)
})
