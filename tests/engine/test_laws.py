"""A few trials of each law. `python -m tests.benchmarks.laws` makes over a thousand."""

import pytest

from tests.laws import LAWS, sound_design, trial


@pytest.mark.parametrize(("start", "name"), list(enumerate(LAWS)))
def test_an_improvement_never_makes_the_result_worse(start, name):
    trials = (trial(sound_design((start + step) % 8), LAWS[name]) for step in range(8))
    broken, _ = next(filter(None, trials))
    assert broken == []
