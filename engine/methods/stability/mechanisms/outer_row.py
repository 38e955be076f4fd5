"""Why F can jump with a small edit: a row either fits within the toe or does not."""

from dataclasses import dataclass

from engine.design import Design

__all__ = ["OuterRow", "outer_row"]

_NEAR = 0.2
"""Of a spacing: the outer row is about to be lost, or another to fit."""


@dataclass(frozen=True)
class OuterRow:
    """The row nearest the toe, in m, and the nearest spacing at which the count of rows changes."""

    x: float
    to_toe: float
    step: float
    """Rounded to the far side of the change, so that it can be typed in."""
    gains: bool
    """Whether that spacing fits one more row, rather than losing this one."""
    near: bool
    to_toe_then: float

    @property
    def explanation(self) -> str:
        place = f"{self.to_toe:.2f} m inside the toe" if self.to_toe >= 0.005 else "at the toe"
        change = "another row fits" if self.gains else "that row no longer fits"
        then = "at the toe" if self.to_toe_then < 0.05 else f"{self.to_toe_then:.2f} m inside it"
        return (
            f"The outer row of columns stands {place}. At a spacing of {self.step:g} m {change} "
            f"and the outer one stands {then}, so the factor of safety can jump there. Such a "
            "jump is real: a slip passes more easily where there is no row."
        )


def outer_row(design: Design) -> OuterRow | None:
    """None where walls run to the toe, or the columns are too few or reach well beyond it."""
    spacing, positions, toe = design.columns.spacing, design.column_positions, design.toe
    extent = toe if design.columns.extent is None else design.columns.extent
    if design.walls.apply_to(design.columns) or len(positions) < 2 or extent > toe + 1e-6:
        return None
    spare, bays = (extent - positions[-1]) / spacing, len(positions) - 1
    gains = spare > 0.5
    step = (int(1000 * extent / (bays + gains) + 1e-6) + (not gains)) / 1000
    then = toe - step * (bays + 1 if gains else bays - 1)
    near = min(spare, 1 - spare) < _NEAR
    return OuterRow(positions[-1], toe - positions[-1], step, gains, near, then)
