"""The section's elements follow the design's stages, drains and lasting surcharge."""

import math
from dataclasses import replace

import numpy as np
import pytest

from dashboard.methods.coupled import content
from engine.common.errors import InputError
from engine.design import FillStage
from engine.methods.coupled import CoupledInput, run_length_study
from tests.engine.coupled.runs import SMALL, run, small
from tests.engine.coupled.variants import construct

BARE = SMALL.replace({"columns.kind": "none", "consolidation.handover": 300})


def staged(design, *stages):
    return replace(design, stages=[FillStage(start=s, duration=d, height=h) for s, d, h in stages])


def test_each_stage_ends_on_its_day_and_a_preload_leaves_only_the_finished_weight():
    clay = {"ground.compression_index": 0.4, "ground.preconsolidation_margin": 30}
    design = staged(BARE, (5, 10, 1.2), (90, 0, 2.8), (200, 10, 2))
    design = design.replace({"drains.used": True, **clay})
    result = run(design, every_stage=True)
    stages = {stage.label: stage for stage in result.stages}
    ends = [stages[name] for name in ("Stage 1", "Stage 2", "Stage 3", "End of construction")]
    assert [stage.time for stage in ends] == pytest.approx([15, 90.1, 210, 300.1])
    assert [stage.height for stage in ends] == pytest.approx([1.2, 2.8, 2, 2])
    assert [stage.surcharge for stage in ends] == [0, 0, 0, 10]

    x, stress = stages["Handover"].base_stress
    assert np.trapezoid(stress, x) == pytest.approx(19 * 2 * (3 + 7) / 2, rel=0.01)
    held, eased = (stages[name].max_settlement for name in ("Before stage 3", "Handover"))
    assert 0.8 * held < eased < held
    assert stages["Before stage 3"].factor_of_safety > stages["Stage 2"].factor_of_safety

    plain = run(staged(design, (5, 10, 2)), every_stage=True)
    to_come = [
        r.stages[-1].max_settlement - r.end_of_construction.max_settlement for r in (result, plain)
    ]
    assert to_come[0] < to_come[1] / 2
    words = str([content.summary(result, design), content.blocks(result, design, ends[1])])
    assert "Least factor of safety" in words and "Stress concentration" not in words


def test_drains_consolidate_an_endless_elastic_layer_as_hansbo_says():
    changes = {"ground.permeability": 1e-8, "ground.horizontal_consolidation_coefficient": 0.01}
    changes |= {"drains.used": True, "drains.discharge": 1e4, "embankment.surcharge": 0}
    changes |= {"coupled.steps_per_decade": 30, "consolidation.handover": 60}
    design = staged(replace(BARE, geosynthetics=()), (0, 0, 2)).replace(changes)
    construction = construct(design, linear=True, endless=True)
    model = construction.model
    *_, last = construction.build()
    middle = np.abs(model.mesh.nodes[: model.mesh.corner_count, 1] + 3) < 1
    left = last.state.values[model.unknowns.pressure[middle]] / 38

    cell = 1.2 * math.sqrt(2 * math.sqrt(3) / math.pi)
    factor = math.log(cell / 0.06 / 3) + 2 * math.log(3) - 0.75
    assert left.mean() == pytest.approx(math.exp(-8 * 0.01 * 60 / cell**2 / factor), abs=0.01)


def test_only_the_lasting_share_of_the_surcharge_is_placed_and_the_rest_is_named():
    half = small(embankment__surcharge=20, embankment__lasting_share=0.5)
    assert half.end_of_construction.surcharge == 10
    settlements = [each.end_of_consolidation.max_settlement for each in (half, small())]
    assert settlements[0] == pytest.approx(settlements[1], rel=0.1)
    words = str(content.headline(half))
    assert "10 kPa of passing traffic" in words and "creep" in words
    assert "passing traffic" not in str(content.headline(small()))


def test_no_columns_have_no_length_to_study():
    with pytest.raises(InputError, match=r"columns\.kind"):
        run_length_study(CoupledInput.from_design(BARE))
