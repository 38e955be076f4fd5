"""One visitor's reading of a ground file: the location, the boundaries and the factors chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from dashboard.content.reader import amount, quantity, unit
from engine.common.errors import InputError
from engine.design import Design
from engine.design.soils import SOIL_TYPES
from engine.inputs.fields import Quantity, Value
from engine.notation.units import read_amount
from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.proposal import Proposal, checked_boundaries, propose
from engine.readers.site.records import Investigation, Location

__all__ = ["LISTED", "Reading"]

LISTED = 5000
"""The most locations that the page offers."""


@dataclass(frozen=True)
class Reading:
    file: Investigation
    place: int
    """Of the location in the file."""
    boundaries: tuple[float, ...] | None = None
    soil_types: Mapping[int, str] = field(default_factory=dict)
    options: Interpretation = field(default_factory=Interpretation)
    taken_back: frozenset[str] = frozenset()

    @classmethod
    def of(cls, file: Investigation) -> Self:
        """At the location that has most to tell."""
        worth = [
            (p.cone is not None, bool(p.strata), len(p.results) + 5 * len(p.oedometers), p.depth)
            for p in file.locations[:LISTED]
        ]
        return cls(file, worth.index(max(worth)))

    @property
    def location(self) -> Location:
        return self.file.locations[self.place]

    def factors(self) -> dict[str, Value]:
        """The options that bear on this location's tests."""
        place = self.location
        methods = {result.method for result in place.results}
        used = {
            **dict.fromkeys(("cone_factor", "modulus_factor", "installation"), bool(place.cone)),
            "vane_factor": "vane" in methods,
            "stress_rise": bool(place.oedometers),
            "blows_factor": "SPT" in methods,
            "modulus_ratio": bool(methods & {"vane", "triaxial", "SPT"}),
            "strength_ratio": bool(place.cone or methods & {"vane", "triaxial", "SPT"}),
            "open_water": bool(place.cone and (place.cone.open_water or place.water_depth == 0)),
        }
        return {name: v for name, v in self.options.values().items() if used.get(name, True)}

    def proposal(self, design: Design) -> Proposal:
        return propose(
            self.location,
            self.file.source,
            boundaries=self.boundaries,
            soil_types=self.soil_types,
            options=self.options,
            water=design.water,
            taken_back=self.taken_back,
        )

    def changed(
        self, message: Mapping[str, Any], design: Design, shown: Proposal | None = None
    ) -> Self:
        """After one of the page's controls. A change that gives no valid layers is refused.

        With the proposal that is `shown`, it works nothing out, and so can run on the event loop.
        """
        action, value = message["action"], str(message.get("value", ""))
        if action == "ground_location":
            place = _whole(value, min(len(self.file.locations), LISTED))
            return type(self)(
                self.file, place, options=self.options.replace(water_depth=None, open_water=None)
            )
        if action == "ground_option":
            name = str(message.get("name"))
            declared = Interpretation.fields().get(name)
            typed = quantity(declared).stored(value) if isinstance(declared, Quantity) else value
            try:
                changed = replace(self, options=self.options.replace(**{name: typed}))
            except InputError as error:
                label = getattr(declared, "label", "Factor")
                raise InputError.at(label, error.faults[0].message) from None
        elif action == "ground_use":
            known = {aside.key for aside in (shown or self.proposal(design)).set_aside}
            key = {str(message.get("name"))} & known
            changed = replace(self, taken_back=self.taken_back ^ key)
        elif action == "ground_reset":
            changed = replace(self, boundaries=None, soil_types={})
        else:
            depths = list(self.boundaries or (shown or self.proposal(design)).boundaries)
            changed = self._layered(action, depths, _whole(message.get("at"), len(depths)), value)
        return changed

    def _layered(self, action: str, depths: list[float], at: int, value: str) -> Self:
        """Boundary `at` is the base of the layer of that number."""
        types = dict(self.soil_types)
        if action == "ground_type":
            if not at or value not in SOIL_TYPES:
                raise InputError.at("Soil type", f"is not one of {', '.join(SOIL_TYPES)}")
            types[at] = value
        elif action == "ground_boundary":
            try:
                depths[at] = round(read_amount(value, unit("m")) / amount(1.0, "m"), 4)
            except ValueError as error:
                raise InputError.at("Boundaries", str(error)) from None
        elif action == "ground_split" and at:
            depths.insert(at, round((depths[at - 1] + depths[at]) / 2, 2))
            types = {n + (n > at): soil for n, soil in types.items()} | (
                {at + 1: types[at]} if at in types else {}
            )
        elif action == "ground_join" and at:
            del depths[at]
            types = {n - (n > at): soil for n, soil in types.items() if n != at}
        return replace(self, boundaries=checked_boundaries(depths), soil_types=types)


def _whole(text: object, count: int) -> int:
    if str(text) not in map(str, range(count)):
        raise InputError.at("Ground file", "has changed since that was shown; try again")
    return int(str(text))
