import subprocess
import sys
import tomllib
from importlib import import_module

import engine.coupled
import pytest

import assets
from engine.guidelines import Cell
from engine.methods.arching.cell import cell_of

MOVES = tomllib.loads((assets.ROOT / "moved.toml").read_text("utf-8"))
MOVED = MOVES["modules"] | {old: [new] for old, new in MOVES["packages"].items()}


def test_every_moved_module_opens_at_its_old_address():
    for old, homes in MOVED.items():
        module = import_module(old)
        for home in map(import_module, homes):
            offered = getattr(home, "__all__", ())
            assert all(getattr(module, name) is getattr(home, name) for name in offered)


def test_renamed_things_keep_their_released_names():
    from dashboard.sheets import platform
    from engine.coupled.inputs import CoupledInput
    from engine.coupled.layout import HalfSection, Section

    assert CoupledInput is engine.coupled.CoupledInput and Section is HalfSection
    assert platform.sheet is platform.blocks


def test_a_module_of_a_moved_package_is_loaded_once():
    import engine.stability.embankment.layout as old

    from engine.methods.stability.embankment import layout

    assert old is layout and engine.stability.section.Circle is engine.stability.Circle


def test_a_cell_still_comes_from_a_design():
    design = engine.load("road")
    assert Cell.from_design(design) == cell_of(design)


def test_a_module_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("engine.coupled.nothing")
    assert not hasattr(engine.coupled, "nothing")


def test_a_renamed_class_keeps_its_old_name_where_it_was_released():
    from engine.settlement.course import Course
    from engine.site.ags_syntax import Table
    from engine.transfer.strains import Sharing

    names = [each.__name__ for each in (Course, Table, Sharing, engine.coupled.Stage)]
    assert names == ["PrimaryConsolidation", "AgsTable", "SoilLaw", "CoupledStage"]
    assert "Stage" in engine.coupled.__all__


def test_the_steps_of_a_search_are_called_as_they_were_released():
    from engine.stability.features import find_features
    from engine.stability.model import build_model, restrict
    from engine.stability.probes import pins_near, solve_probes
    from engine.stability.wedges import floors, wedges

    from engine.methods.stability.embankment.layout import checked_layout
    from engine.methods.stability.embankment.stage import LONG_TERM

    layout = checked_layout(engine.load("road"), LONG_TERM)
    model = build_model(layout.section(), "bishop", 20)
    restrict(model, layout.deep, 1.0)
    features = find_features(model)
    pins = pins_near(model, next(solve_probes(model, features, 24))[0])
    assert min(abs(x - pins[0]["x"]) for x in layout.rows.x) < 0.001
    floor, offsets = next(floors(model))
    blocks, dips = wedges(model, features, floor, offsets, 4)
    assert blocks["y"].min() == dips["y"].min() == floor[1][0] == layout.bands[-1].bottom


def test_old_addresses_are_still_attributes():
    script = (
        "import engine; engine.errors.InputError; engine.stability.slip_on; import engine.design; "
        "engine.design.fields.number; engine.guidelines.edges.edges"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=assets.ROOT.parent)
