"""Released modules stay importable at their old addresses, which assets/moved.toml lists."""

import sys
import tomllib
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

import assets

__all__ = ["keep_old_addresses", "moved_out", "released"]


def keep_old_addresses() -> None:
    sys.meta_path.append(_Forwarder())


def moved_out(package: str, name: str) -> ModuleType:
    """A module that has left a package, as the attribute that it was of that package."""
    if _homes(f"{package}.{name}") is None:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


def released(method: str) -> Any:
    """The function that a released method has become."""
    return resolve_name(_moves()["methods"][method])


@cache
def _moves() -> dict[str, Any]:
    return tomllib.loads((assets.ROOT / "moved.toml").read_text("utf-8"))


def _homes(name: str) -> list[str] | None:
    """The modules that now hold what one held; None if it has not moved."""
    if name in _moves()["modules"]:
        return list(_moves()["modules"][name])
    packages = [old for old in _moves()["packages"] if f"{name}.".startswith(f"{old}.")]
    if not packages:
        return None
    package = max(packages, key=len)
    home = _moves()["packages"][package] + name.removeprefix(package)
    return [home] if find_spec(home) else None


class _Forwarder(MetaPathFinder, Loader):
    """Asked last, so only for a module that does not exist."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        homes = _homes(name) if name.startswith(("engine.", "dashboard.")) else None
        return None if homes is None else ModuleSpec(name, self, is_package=True)

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(home) for home in _homes(module.__name__) or ()]
        if len(homes) == 1 and not hasattr(homes[0], "__path__"):
            sys.modules[module.__name__] = module = homes[0]
        else:
            # A package stays apart from its home, or its modules would be loaded a second time.
            vars(module)["__all__"] = [n for home in homes for n in getattr(home, "__all__", ())]
            vars(module)["__getattr__"] = partial(_look_up, module.__name__, homes)
            vars(module)["__dir__"] = lambda: [name for home in homes for name in dir(home)]
        for new, old in _moves()["names"].items():
            if new in getattr(module, "__all__", ()):
                setattr(module, old, getattr(module, new))
                if module not in homes:
                    vars(module)["__all__"].append(old)


def _look_up(address: str, homes: Sequence[ModuleType], name: str) -> Any:
    for home in homes:
        if hasattr(home, name) and not isinstance(getattr(home, name), ModuleType):
            return getattr(home, name)
    return moved_out(address, name)
