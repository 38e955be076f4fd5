"""Write the generated pages of the manual: `python -m tests.write_docs`."""

from pathlib import Path

from dashboard.commands.common import progress_bar
from dashboard.content.blocks import Table
from dashboard.content.layout import cell_text
from dashboard.learn.validation import content as validation
from engine.design.design import HEADING, LAYERED, TABLES
from engine.studies.validation import validate

DOCS = Path(__file__).parents[1] / "docs"

VALIDATION = """# Validation

Generated from `springline validate` by `python -m tests.write_docs`. The Validation tab recomputes
the same values. Where no tolerance is claimed, the result is the reason for the difference.

Computed values come from separate solutions of the same equations. They check our arithmetic, not
whether a recalled equation is what its standard says; see [guidelines](guidelines.md#confirmation).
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


def validation_page(comparisons):
    blocks = validation.blocks(comparisons)
    tiles = [f"- {b.label}: {b.value}; {b.detail}.\n" for b in blocks if not isinstance(b, Table)]
    tables = [
        f"\n## {b.title}\n\n{markdown(b.headings, b.rows)}\n{b.caption}\n"
        for b in blocks
        if isinstance(b, Table)
    ]
    return "".join([VALIDATION, "\n", *tiles, *tables])


if __name__ == "__main__":
    (DOCS / "inputs.md").write_text(input_reference(), "utf-8")
    with progress_bar() as progress:
        (DOCS / "validation.md").write_text(validation_page(validate(progress=progress)), "utf-8")
