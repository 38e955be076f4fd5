"""Giving each element of an embankment's mesh its material, drainage and initial state."""

from enum import IntEnum

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.setup.layout import HalfSection
from engine.methods.coupled.solver.material import CriticalState, Elastic, size_through
from engine.methods.coupled.solver.model import Body
from engine.methods.coupled.solver.triangles import Indices, Mesh

__all__ = ["MeshZone", "build_body"]


class MeshZone(IntEnum):
    """The materials in order. Further ground layers follow the first."""

    FILL = 0
    PLATFORM = 1
    COLUMN = 2
    CAP = 3
    GROUND = 4


def build_body(given: CoupledInput, mesh: Mesh) -> Body:
    """Columns are wished in place with the ground's stresses; fill starts free of stress."""
    shift, count = given.options.stress_shift, len(mesh.elements)
    host = _host_layers(given.section, mesh)
    zones = _zones(given.section, mesh, host)
    depths = -mesh.gauss_points()[..., 1]
    stress, conductivity = np.zeros((count, 3, 4)), np.zeros((count, 2))
    size, volume = np.ones((count, 3)), np.ones((count, 3))
    for index, stratum in enumerate(given.strata):
        inside = host == index
        stress[inside] = stratum.stress(depths[inside])
        size[inside], volume[inside] = stratum.size(depths[inside]), stratum.volume(depths[inside])
        conductivity[inside] = np.array(stratum.permeability) / stratum.site.water_unit_weight
    if given.columns_drain:
        conductivity[zones < MeshZone.GROUND] = 0
    built = [given.fill, given.platform, given.column, Elastic(given.options.cap_modulus, 0.2)]
    for zone, material in enumerate(built):
        if isinstance(material, CriticalState):
            inside = zones == zone
            origin = shift + material.attraction
            size[inside] = size_through(stress[inside], material.friction_angle, origin)
            volume[inside] = material.volume(stress[inside], size[inside], shift)
    materials = [*built, *(stratum.material for stratum in given.strata)]
    weight = _added_weight(given, zones, host)
    x, y = mesh.centres.T
    leakage = given.drainage.at(-y) * (x < given.section.toe) if given.drainage else None
    return Body(materials, zones, conductivity, weight, stress, size, volume, shift, leakage)


def _added_weight(given: CoupledInput, zones: Indices, host: Indices) -> Floats:
    weight = np.zeros(len(zones))
    weight[zones == MeshZone.FILL] = given.fill_unit_weight
    weight[zones == MeshZone.PLATFORM] = given.platform_unit_weight
    if given.column_unit_weight is not None:
        replaced = np.array([s.unit_weight for s in given.strata])[host]
        weight = np.where(zones == MeshZone.COLUMN, given.column_unit_weight - replaced, weight)
    return weight


def _host_layers(section: HalfSection, mesh: Mesh) -> Indices:
    """The ground layer at each element's depth; −1 in the fill."""
    return np.searchsorted([0.0, *section.layer_depths], -mesh.centres[:, 1]) - 1


def _zones(section: HalfSection, mesh: Mesh, host: Indices) -> Indices:
    x, y = mesh.centres.T
    offset = section.offset(x)
    places = {
        MeshZone.FILL: y > section.platform,
        MeshZone.PLATFORM: y > 0,
        MeshZone.CAP: (offset < section.cap / 2) & (-y < section.cap_depth),
        MeshZone.COLUMN: (offset < section.wall / 2) & (-y < section.length),
    }
    return np.select(list(places.values()), list(map(int, places)), int(MeshZone.GROUND) + host)
