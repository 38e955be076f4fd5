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


def test_old_addresses_are_still_attributes():
    script = (
        "import engine; engine.errors.InputError; engine.stability.slip_on; import engine.design; "
        "engine.design.fields.number; engine.guidelines.edges.edges"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=assets.ROOT.parent)
