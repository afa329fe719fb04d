// Draws a Document, which arrives as JSON. Its strings are shown and never evaluated.
#let doc = json(sys.inputs.document)
// A part is some subsections of a long document, whose pages the whole takes in.
#let is-part = doc.at("is_part", default: false)

#let ink = rgb("#1c2533")
#let muted = rgb("#586374")
#let accent = rgb("#14294a")
#let rule = 0.4pt + rgb("#cfd5de")
#let wash = rgb("#f1f3f7")
#let tones = (
  fail: (rgb("#b3261e"), rgb("#fdeceb")),
  missing: (rgb("#7b2f9e"), rgb("#f5ebfa")),
  advisory: (rgb("#875200"), rgb("#fff3d6")),
  manual: (rgb("#16608f"), rgb("#e6f2fa")),
  pass: (rgb("#1a6e3f"), rgb("#e6f4ea")),
  "none": (muted, rgb("#eef0f4")),
)
#let sans = text.with(font: "DejaVu Sans")
#let mono = text.with(font: "DejaVu Sans Mono", size: 6.4pt, fill: muted)
#let small = text.with(size: 8.2pt, fill: muted)

#let tinted(mark, body, size: 6.4pt, solid: false) = {
  let (tone, tint) = tones.at(mark.tone)
  box(
    fill: if solid { tone } else { tint }, radius: 2pt, inset: (x: 0.45 * size), outset: (y: 0.4 * size),
    sans(size: size, weight: "bold", fill: if solid { white } else { tone }, body),
  )
}
#let badge(mark, size: 6.4pt) = tinted(mark, mark.sign + "\u{a0}" + mark.label.replace(" ", "\u{a0}"), size: size)
#let sign(mark) = tinted(mark, box(width: 6pt, align(center, mark.sign)), solid: mark.tone in ("fail", "missing"))
#let subscripts(words) = {
  show regex("_\w+"): it => sub(it.text.slice(1))
  words
}
#let with-symbols(words) = if "U_" in words { subscripts(words) } else { words }
#let linked(target, body) = if target == "" or is-part { body } else { link(label(target), body) }

#let line-of(each, signs-only) = {
  if signs-only and each.mark != none and each.text == "" { return sign(each.mark) }
  if each.style == "chip" {
    return tinted(each.mark, each.mark.sign + "\u{a0}" + each.text, size: 5.8pt, solid: each.mark.tone == "fail")
  }
  if each.bar != none {
    return box(width: 52pt, height: 5pt, fill: wash, rect(width: each.bar * 100%, height: 100%, fill: rgb("#3569ad"))) + h(1fr) + small(each.text)
  }
  if each.mark != none { badge(each.mark) + " " }
  let styles = (strong: strong, muted: small, code: mono, symbol: subscripts)
  linked(each.link, if each.style == "" { each.text } else { styles.at(each.style)(each.text) })
}
#let cell(lines, signs-only: false) = lines.map(each => line-of(each, signs-only)).join(linebreak())

#let draw-table(it) = {
  let matrix = it.layout == "matrix"
  let count = it.columns.len()
  let heading-of(x, name) = {
    let words = sans(size: 6.2pt, weight: "bold", fill: muted,
      if it.layout == "timeline" { name.replace(" ", "\n") } else { with-symbols(name) })
    if matrix and x > 1 {
      rotate(-90deg, reflow: true, box(width: 112pt, align(left, par(leading: 0.3em, words))))
    } else { words }
  }
  let rows = it.rows.map(row => row.map(lines => cell(lines, signs-only: matrix)))
  if it.layout == "checklist" {
    rows = rows.map(row => (..row.slice(0, -2), box(width: 8pt, height: 8pt, stroke: 0.6pt + ink), none))
  }
  set text(size: 9pt)
  set table.cell(breakable: it.may_split)
  if it.title != "" { block(sticky: true, above: 12pt, below: 4pt, strong(with-symbols(it.title))) }
  block(breakable: not matrix or it.may_split or rows.len() > 20, table(
    columns: it.columns.map(column => column.at(1) * 1fr),
    align: (x, y) => (if y == 0 { bottom } else if matrix { horizon } else { top })
      + if matrix and x > 1 { center } else if it.columns.at(x).at(2) { right } else { left },
    inset: (x, y) => (
      y: 4pt,
      left: if it.layout == "timeline" and x > 0 { 1.5pt } else if x > 0 and it.columns.at(x - 1).at(2) { 3pt } else { 0pt },
      right: if it.layout in ("matrix", "timeline") or x == count - 1 { 0pt } else { 6pt },
    ),
    stroke: (x, y) => (
      bottom: if y == 0 { 0.7pt + muted } else { rule },
      left: if it.layout == "timeline" and x > 0 { rule },
    ),
    table.header(..it.columns.enumerate().map(((x, column)) => heading-of(x, column.at(0)))),
    ..rows.flatten(),
  ))
}

#let draw-findings(it) = {
  set text(size: 9pt)
  set grid.cell(breakable: it.may_split)
  grid(
    columns: (76pt, calc.max(88, it.subject_width) * 1pt, 1fr), inset: (y: 4pt, right: 5pt), stroke: (y: rule),
    ..it.items.map(item => (
      badge(item.mark),
      [#linked(item.link, strong(item.subject)) #item.ranges \ #small(item.citation.replace("Table ", "Table\u{a0}"))],
      {
        item.message
        if item.caveat != "" { linebreak() + text(fill: tones.advisory.at(0), strong(item.caveat)) }
        if item.remedy != "" { linebreak() + strong("→ " + item.remedy) }
        linebreak()
        mono(size: 5.8pt, (item.source, item.rule, item.basis).filter(part => part != "").join(" · "))
      },
    )).flatten(),
  )
}

#let draw-figures(it) = grid(
  columns: if it.wide { (1fr,) } else { (1fr, 1fr) }, gutter: 12pt,
  ..it.figures.map(each => block(breakable: false, {
    block(below: 5pt, height: if it.wide { auto } else { 28pt }, text(size: 9pt)[#strong(each.title) \ #small(each.caption)])
    let picture = image.with(bytes(each.svg), format: "svg", alt: each.title)
    if not it.wide { picture(width: 100%) } else {
      layout(room => {
        let size = measure(picture())
        picture(width: size.width * calc.min(room.width / size.width, 560pt / size.height, 0.75))
      })
    }
  })),
)

#let facts(pairs) = grid(
  columns: (auto, 1fr), row-gutter: 6pt, column-gutter: 18pt,
  ..pairs.map(((name, body)) => (text(fill: muted, name), body)).flatten(),
)

// Whose record the page belongs to, for its footer.
#let subject = state("subject", ())
#let starts-page(it) = it.type == "Section" and it.subject != ""

#let title-of(it, level) = {
  let title = heading(level: level, outlined: level == 1 or (level == 2 and it.anchor != ""), {
    it.title
    if it.mark != none [#h(0.5em) #badge(it.mark)]
  })
  if it.anchor == "" { title } else [#title#label(it.anchor)]
}

// The headings on finished pages are repeated unseen, for the contents and the links to them.
#let draw-pages(it) = {
  // Read once: by its name, each page would hold the file anew.
  let part = read(it.file, encoding: none)
  for (index, sections) in it.pages.enumerate() {
    page(background: image(part, format: "pdf", page: index + 1, width: 100%), for section in sections {
      if starts-page(section) { subject.update((section.subject,)) }
      place(hide(title-of(section, section.level)))
    } + [])
  }
}

#let draw(it, level) = {
  if it.type == "Pages" { draw-pages(it) }
  else if it.type == "Section" {
    // Each record or supplier starts a page, so that it can be filed or sent by itself.
    if starts-page(it) and not it.at("first", default: false) { pagebreak(weak: true) }
    if starts-page(it) or level == 1 { subject.update(if starts-page(it) { (it.subject,) } else { () }) }
    title-of(it, level)
    if it.summary != "" { block(sticky: it.blocks != (), text(fill: muted, it.summary)) }
    for (index, part) in it.blocks.enumerate() { draw(part + (first: index == 0), level + 1) }
  } else if it.type == "Table" { draw-table(it) }
  else if it.type == "Findings" { draw-findings(it) }
  else if it.type == "Figures" { draw-figures(it) }
  else if it.type == "Facts" { facts(it.pairs.map(((name, lines)) => (name, cell(lines)))) }
  else if it.type == "Legend" {
    par(leading: 8pt, it.entries.map(mark => box[#sign(mark) #small(mark.label)]).join(h(9pt)))
  } else if it.type == "Tiles" {
    grid(columns: (1fr,) * it.tiles.len(), gutter: 5pt, inset: 7pt,
      ..it.tiles.map(tile => {
        let (tone, tint) = tones.at(if tile.number == 0 { "none" } else { tile.mark.tone })
        grid.cell(fill: tint, sans(fill: tone, weight: "bold")[
          #text(size: 14pt, str(tile.number)) \ #text(size: 6.4pt, tile.mark.sign + " " + tile.mark.label)
        ])
      }))
  } else if it.mark == none { par(it.text) } else {
    let (tone, tint) = tones.at(it.mark.tone)
    block(width: 100%, fill: tint, stroke: (left: 2pt + tone), inset: 6pt)[#badge(it.mark) #it.text]
  }
}

// No date in the file's properties: the same input gives the same bytes.
#set document(title: doc.kind + ": " + doc.title + ", " + doc.on, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.5em, spacing: 0.9em)
#set page(
  paper: "a4", margin: (left: 22mm, right: 16mm, top: 20mm, bottom: 21mm),
  footer: if not is-part { sans(size: 6.4pt, fill: muted, grid(
    columns: (1fr, auto), stroke: (top: rule), inset: (top: 5pt),
    context (doc.kind, doc.title, doc.on, ..subject.get()).join(" · "),
    context [#h(20pt) Page #counter(page).display() of #counter(page).final().first()],
  )) },
)
#set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { str(numbers.pos().first()) })
#show heading: it => block(
  sticky: true, above: (24pt, 18pt, 15pt, 13pt).at(it.level - 1), below: 8pt,
  sans(size: (13pt, 10.5pt, 8.8pt, 8pt).at(it.level - 1), weight: "bold", fill: accent, {
    if it.level == 1 { counter(heading).display() + h(0.7em) }
    it.body
  }),
)

#let whole() = [
  #v(14mm)
  #sans(size: 9pt, tracking: 1pt, fill: muted, upper(doc.kind))
  #block(above: 12pt, below: 18pt, sans(size: 20pt, weight: "bold", fill: accent, doc.title))
  #block(below: 16pt, badge(doc.outcome, size: 12pt))
  #text(size: 11.5pt, doc.summary)
  #block(above: 14pt, width: 100%, stroke: (y: 0.7pt + accent), inset: (y: 10pt), facts(doc.facts))
  #emph(doc.disclaimer)
  #block(above: 24pt, below: 10pt, sticky: true, sans(size: 10.5pt, weight: "bold", fill: accent)[Contents])
  #outline(title: none, depth: 2, indent: 16pt)
  #pagebreak()

  #for part in doc.sections {
    let is-checklist = part.blocks.any(each => each.at("layout", default: "") == "checklist")
    let apart = starts-page(part) or part.blocks.any(starts-page) or is-checklist
    if apart { pagebreak(weak: true) }
    draw(part, 1)
    if apart { pagebreak(weak: true) }
  }

  #if doc.signatories != () {
    block(breakable: false, above: 24pt, {
      heading[Signatures]
      par(doc.disclaimer)
      grid(
        columns: (110pt, 1.2fr, 0.7fr, 1.4fr), column-gutter: 10pt, row-gutter: 3pt, align: bottom,
        ..doc.signatories.map(role => (
          role, ..(box(width: 100%, height: 34pt, stroke: (bottom: 0.5pt + ink)),) * 3,
          none, small[Name], small[Date], small[Signature],
        )).flatten(),
      )
    })
  }
]

#let sheets() = for part in doc.sections {
  pagebreak(weak: true)
  sans(size: 8pt, tracking: 1pt, fill: muted, upper(doc.kind))
  block(above: 8pt, below: 6pt, sans(size: 12pt, weight: "bold", fill: accent, doc.title))
  doc.summary
  draw(part + (first: true), 2)
  par(small(doc.disclaimer + " " + doc.facts.map(pair => pair.join(": ")).join(". ") + "."))
}

#if doc.at("in_sheets", default: false) { sheets() } else if not is-part { whole() } else {
  for section in doc.sections { draw(section, 2) }
  context [#metadata((
    count: counter(page).final().first(),
    starts: query(heading).map(each => each.location().page()),
  ))<pages>]
}
