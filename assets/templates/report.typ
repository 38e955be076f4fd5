// The report's pages. Its content comes as JSON from dashboard/report/pdf.py.
#import "report-blocks.typ": accent, draw, flow, muted, name, rule, tones

#let report = json(bytes(sys.inputs.report))
#let reference = (report.job.at("Job", default: ""), report.job.at("Revision", default: ""))

#set document(title: report.name, author: report.job.at("Author", default: ""))
#set text(font: "Libertinus Serif", size: 9pt, fill: rgb("#1d2733"), lang: "en", region: "gb")
#set page(paper: report.paper, margin: (x: 17mm, top: 17mm, bottom: 19mm), footer: context {
  set text(7.5pt, muted)
  let (job, revision) = reference
  let parts = (job, if revision != "" { "revision " + revision } else { "" }, report.name)
  let whole = parts.filter(part => part != "").join(" · ", default: "").clusters()
  grid(columns: (1fr, auto), gutter: 2em, layout(size => {
    let cut(n) = if n < whole.len() { whole.slice(0, n).join() + "…" } else { whole.join() }
    cut(range(140, 0, step: -10).find(n => measure(cut(n)).width <= size.width))
  }),
    [Springline #report.version · #report.date · page #counter(page).display("1 of 1", both: true)])
})
#show heading.where(level: 1): set heading(numbering: "1")
#show heading.where(level: 1): set text(14pt, accent)
#show heading.where(level: 2): set text(1.05em)
#set table(stroke: (bottom: 0.4pt + rule, rest: none), inset: (x: 4pt, y: 2.6pt))
#set block(spacing: 9pt)
#show outline.entry: set block(spacing: 5pt)
// A word that is too long for its column may break anywhere.
#show regex("[^\s]{40,}"): word => word.text.clusters().chunks(20).map(array.join).map(box).join()
#show regex("\u{e000}[^\u{e001}]+\u{e001}"): marked => sub(typographic: false, marked.text.slice(3, -3))
#show regex("\u{e002}."): marked => super(typographic: false, text(tones.warning, weight: "bold", marked.text.slice(3)))

#let banner = {
  let colour = tones.at(report.verdict, default: muted)
  block(width: 100%, inset: 7pt, fill: colour.lighten(92%), stroke: (left: 3pt + colour), text(1.2em, {
    text(colour, weight: "bold", upper(report.verdict))
    h(0.8em)
    report.conclusion
  }))
}

// As large as it comes, or smaller if it would not fit on what is left of the page.
#let one-page(body) = block(height: 1fr, layout(size => {
  let at(ratio) = block(width: size.width / ratio, body)
  let ratio = (1, 0.92, 0.84, 0.76, 0.68).find(r => r * measure(at(r)).height <= size.height)
  if ratio == 1 { body } else {
    // Drawings grow with the width, so if no ratio is enough, the whole is shrunk instead.
    let whole = measure(at(if ratio == none { 0.84 } else { ratio }))
    let ratio = calc.min(size.width / whole.width, size.height / whole.height)
    place(scale(ratio * 100%, origin: top + left, block(..whole, body)))
  }
}))

// In their order, and parted where the two are most nearly of one length.
#let two-stacks(tables) = {
  let length(some) = some.map(b => b.rows.len() + 3).sum(default: 0)
  let at = range(tables.len() + 1).sorted(key: n => calc.abs(2 * length(tables.slice(0, n)) - length(tables))).first()
  grid(columns: (1fr, 1fr), gutter: 14pt, ..(tables.slice(0, at), tables.slice(at)).map(some => some.map(draw).join()))
}

#let cover = {
  text(10pt, accent, weight: "bold")[Springline calculation report#if report.short [, short form]]
  block(text(if report.name.len() > 90 { 13pt } else { 18pt }, weight: "bold", report.name))
  if report.notes != "" { block(report.notes) }
  let entries = report.job.pairs() + (("Date", report.date),)
  set table(stroke: 0.5pt + rule)
  table(
    columns: (2fr, 1fr, 2fr, 1fr).slice(-entries.len()), inset: 6pt,
    ..entries.map(((label, value)) => text(7.5pt, muted, label) + linebreak() + text(11pt, value + " ")),
  )
  banner
  if report.drawings.len() > 0 {
    let (section, ..plans) = report.drawings.map(svg => image(bytes(svg), format: "svg", width: 100%))
    name[Section]
    section
    let wide = report.drawings.slice(1).any(svg => {
      let (across, down) = svg.match(regex("viewBox=\"0 0 (\\d+) (\\d+)")).captures.map(int)
      across > 1.4 * down
    })
    grid(
      columns: (if wide { 112mm } else { 69mm }, 1fr), gutter: 9mm,
      ..plans.map(plan => name[Plan] + plan), name[Contents] + outline(depth: 1, title: none),
    )
  }
  table(
    columns: (auto, 1fr, 1fr, 22%), inset: (x: 6pt, y: 8pt),
    table.header(..([], [Name], [Signature], [Date]).map(word => table.cell(inset: (x: 6pt, y: 4pt), text(7.5pt, muted, word)))),
    [Prepared], report.job.at("Author", default: ""), [], [], [Checked], [], [], [],
  )
  link(report.link, text(accent)[Open this design in the dashboard.])
  [ The link holds every input, and is written out under Sources.]
}

#one-page(cover)

// The table stands beside the profile while it has few enough layers.
#let ground(blocks) = if blocks.len() < 2 { flow(blocks) } else {
  let (..tables, profile, water, origins) = blocks
  if tables.first().headings.len() <= 9 {
    grid(columns: (1fr, 150pt), gutter: 14pt, draw(tables.first()) + draw(water), draw(profile))
    draw(origins)
  } else {
    flow(tables)
    grid(columns: (1fr, 150pt), gutter: 14pt, flow((water, origins)), draw(profile))
  }
}

#for (number, section) in report.sections.filter(s => not s.appendix).enumerate() {
  if number in (0, 1) { pagebreak(weak: true) }
  if number == 0 {
    heading(section.title)
    one-page(text(10pt, banner + flow(section.blocks)))
  } else {
    heading(section.title)
    if section.title == "Ground" { ground(section.blocks) } else if section.title == "Inputs" {
      two-stacks(section.blocks)
    } else {
      flow(section.blocks.map(b => if b.kind == "table" and b.title == section.title { b + (title: "") } else { b }))
    }
  }
}

#name[The link to this design]
#text(font: "DejaVu Sans Mono", 5.5pt, muted, report.link.clusters().chunks(39).map(array.join).map(box).chunks(3).map(array.join).join(linebreak()))

#for (number, section) in report.sections.filter(s => s.appendix).enumerate() {
  if number == 0 {
    pagebreak()
    counter(heading).update(0)
    block(text(18pt, accent, weight: "bold")[Appendix])
    [These methods are for comparison, and the slices for reference. The verdict is reached in the sections before.]
  }
  heading(numbering: "A", section.title)
  flow(section.blocks)
}
