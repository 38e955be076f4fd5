"""The final compression of every slice: untreated, with stone, or with stiff columns."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from engine.arrays import Floats
from engine.settlement.profile import Profile
from engine.settlement.stone import Stone, share_with_stone
from engine.settlement.sublayers import column_of, law_of
from engine.transfer import Head, LoadTransfer
from engine.transfer.shaft import Loading, Shaft, Toe
from engine.transfer.strains import Sharing

__all__ = ["Final", "Ground"]

_AGREED = 1e-5
"""How closely a settlement must agree with the one that its load was worked out from."""


@dataclass(frozen=True)
class Final:
    """One value for each slice from the surface to the firm base, in m and kPa."""

    compression: Floats
    load: Floats
    """The mean added effective stress."""
    buoyancy: float
    yields: bool = False
    transfer: LoadTransfer | None = None
    stone: Stone | None = None
    soften: Callable[[Floats], LoadTransfer] | None = None
    """The cell under the same load, with the soil's strains multiplied by these factors."""


class Ground:
    """A profile as arrays."""

    def __init__(self, profile: Profile) -> None:
        self.profile, self.parts = profile, profile.improved + profile.below
        self.count = len(profile.improved)
        self.thickness, self.depths = (column_of(self.parts, n) for n in ("thickness", "depth"))
        self.law, self.influences = law_of(self.parts), profile.influences(self.depths)
        self.beside = self.law.part(slice(self.count))
        self.untreated = self._sunken(self.influences, self._natural)

    def treated(self) -> Final:
        profile = self.profile
        if profile.sharing == "load_transfer" and profile.head is not None:
            return self._with_transfer(profile.head)
        if profile.sharing == "equal_strain":
            return self._with_equal_strain()

        def stone(load: Floats) -> Stone:
            return share_with_stone(profile, self.beside, load[: self.count])

        final = self._sunken(self.influences, lambda load: self._with(stone(load).strain, load))
        return replace(final, stone=stone(final.load))

    def _natural(self, load: Floats) -> Floats:
        return self.law.strain(load) * self.thickness

    def _with(self, strains: Floats, load: Floats) -> Floats:
        """These strains beside the columns, and the soil's own beneath them."""
        return np.append(strains * self.thickness[: self.count], self._natural(load)[self.count :])

    def _sunken(self, influences: Floats, compress: Callable[[Floats], Floats]) -> Final:
        """The state in which the fill is buoyed by just as much as it has sunk."""
        profile = self.profile

        def under(buoyancy: float) -> Final:
            load = profile.load(influences, buoyancy)
            return Final(compress(load), load, buoyancy)

        return _agree(under, lambda final: profile.buoyancy(float(final.compression.sum())))

    def _sharing(self, softening: Floats) -> Sharing:
        profile = self.profile
        area = math.pi * profile.cell_diameter**2 / 4
        shaft = profile.replacement * area
        load = (profile.fill_stress + profile.surcharge) * area
        limit = profile.column_yield and profile.column_yield * shaft
        rigidity = profile.column_modulus * shaft
        return Sharing(self.beside, softening, load, area - shaft, rigidity, limit)

    def _with_equal_strain(self) -> Final:
        sharing, area = (
            self._sharing(np.ones(self.count)),
            math.pi * self.profile.cell_diameter**2 / 4,
        )

        def strains(load: Floats) -> tuple[Floats, bool]:
            return sharing.column_strain(np.zeros(self.count), area * load[: self.count])

        final = self._sunken(self.influences, lambda load: self._with(strains(load)[0], load))
        return replace(final, yields=strains(final.load)[1])

    def _with_transfer(self, head: Head) -> Final:
        """The cell, under a load that depends on its own settlement.

        As far as the columns' zone settles like untreated ground, the load spreads from the
        surface. The rest is carried down and spreads from the toes.
        """
        profile, count, shaft = self.profile, self.count, self._shaft(head)
        toes = float(self.thickness[:count].sum())
        at_toes, carried = profile.influences(np.array([toes])), self._carried_down(toes)
        natural = float(self.untreated.compression[:count].sum())
        last: LoadTransfer | None = None

        def under(zone: float) -> Final:
            nonlocal last
            loose = min(zone / natural, 1.0) if natural else 1.0
            strains = np.full(count, zone / toes)
            influences = loose * self.influences + (1 - loose) * carried
            guess = self._sunken(influences, lambda load: self._with(strains, load))
            toe = float(profile.load(loose * at_toes + 1 - loose, guess.buoyancy)[0])
            loading = Loading(guess.load[:count], toe, guess.buoyancy)
            below = guess.compression[count:]
            last = state = shaft.solve(loading, float(below.sum()), last)

            def soften(factors: Floats) -> LoadTransfer:
                softer = replace(shaft, sharing=self._sharing(factors))
                return softer.solve(loading, float(below.sum()), state)

            compression = np.append(_slices(state, float(below.sum())), below)
            return Final(compression, guess.load, guess.buoyancy, state.yields, state, None, soften)

        if not (profile.spreading or profile.buoyed_height):
            return under(0.0)
        return _agree(under, lambda final: float(final.compression[:count].sum()))

    def _carried_down(self, toes: float) -> Floats:
        """The influences if the whole load reaches the toes and spreads only from there.

        They are held back where a stiff crust would make that worse than no columns at all.
        """
        profile, count, untreated = self.profile, self.count, self.untreated
        carried = profile.influences(np.maximum(self.depths - toes, 0.0))
        below = self._natural(profile.load(carried, untreated.buoyancy))[count:].sum()
        extra, saved = (
            below - untreated.compression[count:].sum(),
            untreated.compression[:count].sum(),
        )
        if extra > saved:
            spread = self.influences[:, count:]
            carried[:, count:] = spread + saved / extra * (carried[:, count:] - spread)
        return carried

    def _shaft(self, head: Head) -> Shaft:
        profile, parts = self.profile, self.profile.improved
        toe = None
        if profile.toe_resistance is not None:
            soil, radius = (profile.below or parts[-1:])[0], head.grid.shaft_diameter / 2
            punch = 2 * soil.modulus / (math.pi * radius * (1 - soil.poisson_ratio**2))
            toe = Toe(punch, profile.toe_resistance)
        return Shaft(
            head,
            self._sharing(np.ones(self.count)),
            self.thickness[: self.count],
            column_of(parts, "modulus") / (2 + 2 * column_of(parts, "poisson_ratio")),
            column_of(parts, "shaft_resistance"),
            column_of(parts, "shaft_friction"),
            toe,
        )


def _slices(state: LoadTransfer, below: float) -> Floats:
    """The crest's settlement above the toes, shared as the slices lose volume."""
    ratio = state.head.grid.replacement_ratio
    mean = ratio * state.column_settlement + (1 - ratio) * state.soil_settlement
    lost = np.maximum(-np.diff(mean), 0)
    return np.asarray(lost * max(state.crest - below, 0.0) / max(lost.sum(), 1e-300))


def _agree(under: Callable[[float], Final], result: Callable[[Final], float]) -> Final:
    """The state whose result is the value that it was found under. More gives less, or nearly."""
    states: dict[float, Final] = {}

    def gap(value: float) -> float:
        if value not in states:
            states[value] = under(value)
        difference = result(states[value]) - value
        return difference if abs(difference) > _AGREED * value else 0.0

    high = gap(0.0)
    if not high:
        return states[0.0]
    while gap(high) > 0:
        high *= 2
    return states[brentq(gap, 0.0, high, xtol=1e-300, rtol=_AGREED / 100, maxiter=500)]
