"""Write the generated pages of the manual: `python -m tests.write_docs`."""

from pathlib import Path

from dashboard.content.blocks import Table
from dashboard.content.layout import cell_text
from dashboard.learn.validation import content as validation
from engine.design.design import HEADING, LAYERED, TABLES
from engine.studies.validation.pins import pinned_rows

DOCS = Path(__file__).parents[1] / "docs"

VALIDATION = """# Validation

Each reference value beside ours. `springline validate` and the Validation tab recompute them all.

- **Agreed:** within the tolerance of its group of values.
- **Missed:** outside that tolerance. The reason is given, and the tolerance is not widened.
- **Not reproducible:** no tolerance can be claimed, since the source leaves out an input or its
  value does not follow from its own equations. The difference and the reason are shown.

A case with "fitted" in its name had an input fitted to that source, so its agreement is weaker
evidence. No row proves that an equation from memory matches its standard; see
[guidelines](guidelines.md#confirmation).

## Pins

`assets/references/pinned.csv` records our own value for every row, and this page is generated from
it. `springline validate` ends with status 1 if a value is over 0.2% from its pin, or misses with no
known reason. A known miss does not change the status. In the JSON, `counts` has the table below,
and each row has its `outcome`, `pinned` and `drifted`.
"""


def markdown(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(
        f"| {' | '.join(cell_text(c).replace('|', '¦') for c in line)} |\n" for line in lines
    )


def default(field):
    if field.default is None:
        return f"unset: {field.blank}"
    return (
        f"{field.default:.10g}"
        if isinstance(field.default, float)
        else str(field.default).replace("True", "true").replace("False", "false")
    )


def input_reference():
    text = "# Inputs\n\nGenerated from the declarations by `python -m tests.write_docs`.\n"
    tables = {"Top level": HEADING}
    for name, kind in TABLES.items():
        tables[f"`[[{name}]]`" if name in LAYERED else f"`[{name}]`"] = kind.fields()
    for title, fields in tables.items():
        rows = [
            (f"`{key}`", default(f), f.allowed, f"{f.label}. {f.doc}") for key, f in fields.items()
        ]
        text += f"\n## {title}\n\n{markdown(('Key', 'Default', 'Allowed', 'Meaning'), rows)}"
    return text


def validation_page():
    tables = [block for block in validation.blocks(pinned_rows()) if isinstance(block, Table)]
    parts = [f"\n## {b.title}\n\n{markdown(b.headings, b.rows)}\n{b.caption}\n" for b in tables]
    return "".join([VALIDATION, *parts])


if __name__ == "__main__":
    (DOCS / "inputs.md").write_text(input_reference(), "utf-8")
    (DOCS / "validation.md").write_text(validation_page(), "utf-8")
