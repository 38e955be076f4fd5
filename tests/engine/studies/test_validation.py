import json
from dataclasses import replace

import pytest

from dashboard.cli import main
from dashboard.content.blocks import Note, Table, Tile
from dashboard.learn.validation.content import blocks
from engine.methods.coupled.verification.paper import STATE_A, STATE_B
from engine.studies.validation import counts, validate
from engine.studies.validation.pins import completed, identity, pinned_rows
from tests.write_docs import DOCS, validation_page
from tests.write_pins import assert_as_pinned, finite_element_pins


@pytest.fixture(scope="module")
def rows():
    return validate(finite_elements=False)


def test_every_quick_value_is_on_its_pin_and_no_pin_has_lost_its_row(rows):
    assert_as_pinned(rows)
    assert [*map(identity, [*rows, *finite_element_pins()])] == [*map(identity, pinned_rows())]


def test_every_computed_reference_of_a_paper_or_guideline_is_held_to_half_a_percent(rows):
    separate = [row for row in rows if row.source.startswith("A separate s")]
    assert len(separate) > 300 and max(row.tolerance for row in separate) <= 0.005


def test_the_values_that_miss_borges_keep_the_tolerance_of_their_state():
    section = [row for row in finite_element_pins() if not row.case.startswith("Cell: ")]
    missed = [row for row in section if row.outcome == "missed"]
    assert [row.tolerance for row in missed] == [
        *[STATE_B.factor_at_consolidation] * 2,
        STATE_B.resistance,
        *(STATE_A.settlement, STATE_A.pore_pressure, STATE_A.factor_at_construction),
        *(STATE_A.settlement, STATE_A.pore_pressure),
    ]
    assert all(row.expected for row in pinned_rows())


def test_the_counts_stand_side_by_side_and_the_misses_are_open_to_view():
    shown, counted = blocks(pinned_rows()), counts(pinned_rows())
    assert sum(sum(kind.values()) for kind in counted.values()) == len(pinned_rows())
    assert [b.label for b in shown if isinstance(b, Tile)] == [
        "Agreed",
        "Missed",
        "Not reproducible",
    ]
    summary, misses, *others = [b for b in shown if isinstance(b, Table)]
    assert summary.rows[0][1:4] == tuple(counted["published"].values())
    assert misses.title.startswith("Missed") and not misses.folded
    assert sum(len(table.rows) for table in (misses, *others)) == len(pinned_rows())


@pytest.mark.parametrize("outcome", ["agreed", "missed", "not_reproducible"])
def test_a_drift_is_reported_whatever_the_outcome(outcome, monkeypatch, capsys):
    row = next(row for row in pinned_rows() if (row.kind, row.outcome) == ("published", outcome))
    moved = replace(row, ours=1.003 * row.ours)
    assert [b.tone for b in blocks(completed([moved])) if isinstance(b, Note)] == ["error"]
    for given, status in ((row, 0), (moved, 1), (replace(row, pinned=None), 1)):
        monkeypatch.setattr("dashboard.commands.validate.validate", lambda *_, r=given: [r])
        assert main(["validate", "--json"]) == status
        result = json.loads(capsys.readouterr().out)
        assert result["published"][0]["drifted"] == bool(status)
        assert result["counts"]["published"][result["published"][0]["outcome"]] == 1


def test_a_miss_with_no_reason_is_unexpected_even_on_its_pin():
    miss = next(row for row in pinned_rows() if row.outcome == "missed")
    assert not replace(miss, reason="").expected


def test_the_manual_shows_the_pinned_table():
    assert (DOCS / "validation.md").read_text("utf-8") == validation_page()
