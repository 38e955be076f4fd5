"""Inputs that are allowed but probably not what was meant."""

from collections.abc import Iterator

from engine.design.design import Design
from engine.inputs.fields import Quantity
from engine.inputs.structure import Columns

__all__ = ["input_cautions"]

_SOFTEST_PILE = 1e6
"""In kPa: well below timber, grout and lean concrete."""


def input_cautions(design: Design) -> Iterator[tuple[str, str]]:
    """Each doubtful input's key, with the doubt."""
    pile = _pile_modulus(design.columns)
    if pile:
        yield "columns.modulus", pile
    for place, group in design.groups():
        fields = group.fields()
        for name, value in group.values().items():
            field = fields[name]
            if (
                isinstance(field, Quantity)
                and isinstance(value, float)
                and 0 < value < field.suspect_below
                and not (pile and (place, name) == ("columns", "modulus"))
            ):
                doubt = f"{value:g} kPa is very low. If you meant MPa, enter {1000 * value:.10g}."
                yield f"{place}.{name}", doubt
    columns, depth = design.columns, design.ground_depth
    if columns.length > depth + 1e-6:
        yield "columns.length", f"The columns enter the firm base; only {depth:g} m of them count."
    if design.ground[-1].base_unproven:
        doubt = "The log ends here, short of a firm base, yet one is taken beneath it."
        yield f"ground.{len(design.ground)}.thickness", doubt
    for name in ("settlement", "residual_settlement"):
        if (limit := getattr(design.checks, name) or 0) > 1:
            yield (
                f"checks.{name}",
                f"{limit:g} m is very large. If you meant mm, enter {limit:g} mm.",
            )
    if columns.kind != "stone" and columns.mobilised_fraction > 1:
        yield (
            "columns.mobilised_fraction",
            "Above 1, the checks count more than the tested strength.",
        )
    if columns.spacing_along is not None and columns.pattern != "rectangular":
        yield "columns.spacing_along", "It is used only with a rectangular grid."
    if design.platform.pressure is not None and design.platform.load != "given":
        yield "platform.pressure", 'It is used only when the load is "given".'


def _pile_modulus(columns: Columns) -> str:
    if columns.kind != "rigid" or (modulus := columns.modulus) >= _SOFTEST_PILE:
        return ""
    doubt = f"{modulus:g} kPa is very low for a pile: concrete has about 30 GPa."
    if modulus > 250_000:
        return doubt
    unit = "GPa" if modulus <= 250 else "MPa"
    return f"{doubt} If you meant {unit}, enter {modulus:g} {unit}."
