"""Released modules stay importable at their old addresses, which assets/moved.toml lists."""

import sys
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import assets

__all__ = ["keep_old_addresses"]


@cache
def _moves() -> dict[str, Any]:
    return tomllib.loads((assets.ROOT / "moved.toml").read_text("utf-8"))


class _Forwarder(MetaPathFinder, Loader):
    """Asked last, so only for a module that does not exist."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(("engine.", "dashboard.")) or name not in _moves()["modules"]:
            return None
        return ModuleSpec(name, self, is_package=not _moves()["modules"][name])

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        for home in map(import_module, _moves()["modules"][module.__name__]):
            names |= {name: value for name, value in vars(home).items() if name[:2] != "__"}
            names["__all__"] = [*names.get("__all__", ()), *home.__all__]
        for old, new in _moves()["names"].items():
            if new in names.get("__all__", ()):
                names[old] = names[new]


def keep_old_addresses() -> None:
    sys.meta_path.append(_Forwarder())
