import tomllib
from importlib import import_module

import pytest

import assets
import engine.coupled

MOVED = tomllib.loads((assets.ROOT / "moved.toml").read_text("utf-8"))["modules"]


def test_every_moved_module_opens_at_its_old_address():
    for old, homes in MOVED.items():
        module = import_module(old)
        for home in map(import_module, homes):
            assert all(getattr(module, name) is getattr(home, name) for name in home.__all__)


def test_renamed_things_keep_their_released_names():
    from dashboard.sheets import platform
    from engine.coupled.inputs import CoupledInput
    from engine.coupled.layout import HalfSection, Section

    assert CoupledInput is engine.coupled.CoupledInput and Section is HalfSection
    assert platform.sheet is platform.blocks


def test_a_module_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("engine.coupled.nothing")
