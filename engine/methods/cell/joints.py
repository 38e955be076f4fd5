"""Where the ground parts from fill and column: beneath the fill, on the shaft and at the toe."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.methods.cell.inputs import CellInput
from engine.methods.coupled.solver.springs import Springs
from engine.methods.coupled.solver.triangles import Indices, Mesh

__all__ = ["Face", "Joints", "Kind", "faces", "nodal_lengths"]

_SHAFT, _TOE = 100.0, 300.0
"""The stiffness of a joint, in multiples of the ground's modulus over the shaft's radius."""


class Kind(IntEnum):
    """What a spring stands for."""

    CONTACT = 0
    BASE_FRICTION = 1
    SHAFT = 2
    TOE = 3
    TIE = 4
    CASING = 5


class Face(NamedTuple):
    """Nodes in a line, with the area in m² that each stands for."""

    nodes: Indices
    areas: Floats


def nodal_lengths(places: Floats) -> Floats:
    """Simpson's weights along a line of corner and mid-side nodes."""
    lengths, sides = np.zeros(len(places)), np.abs(np.diff(places[::2]))
    lengths[1::2] = 4 * sides / 6
    lengths[:-1:2] += sides / 6
    lengths[2::2] += sides / 6
    return lengths


def faces(given: CellInput, mesh: Mesh) -> dict[str, Face]:
    """The `base` of the fill, the ground's `surface`, the `shaft` and the `toe` of a whole mesh."""
    (x, y), shape = mesh.nodes.T, given.shape
    lines = {
        "base": (y == 0, x),
        "surface": ((y == 0) & (x >= shape.shaft), x),
        "shaft": ((x == shape.shaft) & (y <= 0) & (y >= -shape.length), y),
        "toe": ((y == -shape.length) & (x <= shape.shaft), x),
    }
    found = {}
    for name, (on_it, along) in lines.items():
        nodes = np.flatnonzero(on_it)[np.argsort(along[on_it])]
        found[name] = Face(nodes, 2 * np.pi * x[nodes] * nodal_lengths(along[nodes]))
    return found


class Joints:
    """The springs between the two copies of each parted node, and their limits."""

    def __init__(self, given: CellInput, whole: Mesh, ground: Indices) -> None:
        """`ground` lists the elements of the ground, which get the copies."""
        self._given, self._whole = given, whole
        parts = list(self._parts())
        self.kinds = np.array([kind for kind, _, f in parts for _ in f.nodes], dtype=np.int64)
        self._axes = np.array([axis for _, axis, f in parts for _ in f.nodes], dtype=np.int64)
        self._nodes = np.array([node for *_, f in parts for node in f.nodes], dtype=np.int64)
        self._areas = np.array([area for *_, f in parts for area in f.areas])
        self.places = whole.nodes[self._nodes]
        self._parted = np.unique(self._nodes[self.kinds != Kind.CASING])
        self.mesh = whole.parted(self._parted, np.isin(np.arange(len(whole.elements)), ground))
        self._middles = np.diff([0.0, *(row.bottom for row in given.rows)]) / -2
        self._middles += [row.bottom for row in given.rows]

    def _parts(self) -> list[tuple[Kind, int, Face]]:
        given, parts = self._given, []
        if not given.rows:
            return []
        found, y = faces(given, self._whole), self._whole.nodes[:, 1]
        surface, shaft, toe = found["surface"], found["shaft"], found["toe"]
        if not given.shaft_slips:
            surface = Face(surface.nodes[1:], surface.areas[1:])
        if given.base_friction is not None:
            parts += [(Kind.CONTACT, 1, surface), (Kind.BASE_FRICTION, 0, surface)]
        if given.shaft_slips:
            parts += [(Kind.SHAFT, 1, shaft), (Kind.TIE, 0, shaft)]
            off_axis = Face(toe.nodes, np.maximum(toe.areas, 1e-9))
            parts += [(Kind.TOE, 1, off_axis), (Kind.TIE, 0, off_axis)]
        if given.casing[0]:
            cased = -y[shaft.nodes] <= given.casing[1] + 1e-9
            parts.append((Kind.CASING, 0, Face(shaft.nodes[cased], shaft.areas[cased])))
        return parts

    def springs(self, movement: Indices, moduli: Floats) -> Springs:
        """From the unknowns of each node and the ground's modulus in each row.

        A vertical force is positive where the ground pushes up.
        """
        given, casing = self._given, self.kinds == Kind.CASING
        copies = len(self._whole.nodes) + np.searchsorted(self._parted, self._nodes)
        # A sleeve acts between the shaft and the first node, which lies on the axis.
        ends = np.column_stack(
            [np.where(casing, self._nodes, copies), np.where(casing, 0, self._nodes)]
        )
        stiffness = np.where(self.kinds == Kind.TOE, _TOE, _SHAFT) * self._by_depth(moduli)
        stiffness[self.kinds <= Kind.BASE_FRICTION] += 10 * given.platform.modulus
        stiffness[casing] = given.casing[0] / given.shape.shaft
        slides = (self.kinds != Kind.CONTACT) & ~casing
        pairs = movement[ends, self._axes[:, None]]
        return Springs(pairs, stiffness * self._areas / given.shape.shaft, slides)

    def limits(self, force: Floats, soil_stress: Floats) -> tuple[Floats, Floats]:
        """The least and the most force, after a step that left these forces and row stresses."""
        given, kinds, shape = self._given, self.kinds, self._given.shape
        most = np.full(len(kinds), np.inf)
        most[kinds == Kind.BASE_FRICTION] = (given.base_friction or 0) * force[
            kinds == Kind.CONTACT
        ]
        rows = np.array([row[:-1] for row in given.rows]).reshape(-1, 6)
        grip = np.maximum(rows[:, 4], rows[:, 5] * (rows[:, 2] + soil_stress))
        most = np.where(kinds == Kind.SHAFT, self._by_depth(grip, shaft=True) * self._areas, most)
        if given.toe_resistance is not None:
            soil_share = 1 - (shape.shaft / shape.radius) ** 2
            pressure = given.applied_stress + soil_share * given.toe_resistance
            most = np.where(kinds == Kind.TOE, pressure * self._areas, most)
        return np.where((kinds == Kind.CONTACT) | (kinds == Kind.CASING), 0.0, -most), most

    def _by_depth(self, values: Floats, *, shaft: bool = False) -> Floats:
        """A value of the rows at each spring. On the `shaft`, rows beneath the toe play no part."""
        used = self._middles < (self._given.shape.length if shaft else np.inf)
        if not used.any():
            return np.zeros(0)
        return np.asarray(np.interp(-self.places[:, 1], self._middles[used], values[used]))
