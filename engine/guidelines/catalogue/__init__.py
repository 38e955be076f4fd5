"""A file for each guideline. Whatever file here defines `GUIDELINE` is found, and nothing else
needs to know of it: choices, inputs, checks, JSON, plots and reports all follow the records.
"""

from collections.abc import Mapping
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from engine.guidelines.record import Guideline

__all__ = ["RECORDS"]


def _find() -> dict[str, Guideline[Any, Any]]:
    found = [import_module(f"{__name__}.{file.name}").GUIDELINE for file in iter_modules(__path__)]
    groups = {record.factors for record in found}
    claims = {
        "key": ["all", *(record.key for record in found)],
        "title": [record.title for record in found],
        "colour": [record.colour for record in found],
        "factor": [name for group in groups for name in group.fields()],
    }
    for what, names in claims.items():
        if twice := sorted({name for name in names if names.count(name) > 1}):
            raise ValueError(f"Two guidelines declare the same {what}: {', '.join(twice)}")
    return {record.key: record for record in sorted(found, key=lambda record: record.order)}


RECORDS: Mapping[str, Guideline[Any, Any]] = _find()
"""Every guideline by its key, in the order shown."""
