import pytest

from engine.methods.coupled.verification.validation import comparisons
from tests.write_pins import assert_as_pinned


def test_every_verification_problem_is_within_its_tolerance():
    heard = []
    rows = list(comparisons(lambda fraction, message: heard.append(fraction)))
    assert [row for row in rows if not row.agrees] == []
    assert_as_pinned(rows)
    assert heard == sorted(heard) and heard[-1] < 1

    # The references are computed too, so they are held to the figures in the literature.
    references = {row.case: row.reference for row in reversed(rows)}
    assert references["One-dimensional consolidation"] == pytest.approx(0.504, abs=5e-4)
    assert references["Mandel's slab"] == pytest.approx(1.092, abs=5e-4)
    assert references["Undrained plane strain, OCR 1"] == pytest.approx(28.264, abs=5e-4)
    assert {"Geosynthetic bar", "Geosynthetic pull-out"} < set(references)
