"""Other words for inputs, by which "Find an input" finds them."""

import re
from functools import lru_cache

__all__ = ["synonyms"]

# fmt: off
_WORDS = {
    # What a key holds, without its layer's number, and the words.
    r"^geosynthetics": "geogrid geotextile grid fabric mesh basal reinforcement membrane",
    r"^geosynthetics.strength": "tensile ultimate tult",
    r"^geosynthetics.stiffness": "EA tensile modulus",
    r"^stages": "preload preloading surcharge staged construction lift programme program schedule",
    r"^drains": "wick PVD prefabricated vertical band",
    r"^drains.discharge": "well resistance flow",
    r"^walls": "shear panel grid DMM",
    r"^platform": "LTP load transfer mattress blanket granular",
    r"^columns.(kind|spacing|diameter|length)$":
        "pile pier inclusion CMC DSM DMM soil mixing aggregate vibro concrete",
    r"^columns.spacing": "pitch centres centers grid",
    r"^columns.pattern": "layout square triangular grid",
    r"^columns.length": "depth toe tip",
    r"^columns.strength": "UCS unconfined compressive concrete grade",
    r"^columns.capacity": "bearing axial working load",
    r"^columns.cap_": "pile head",
    r"^columns.casing": "encased encasement GEC geotextile sleeve",
    r"^embankment.height": "embankment thickness",
    r"^embankment.side_slope": "batter gradient inclination",
    r"^embankment.(surcharge|lasting_share|construction_load)":
        "traffic live load vehicle road highway rail train track pavement",
    r"^embankment.construction_load": "plant crane equipment",
    r"seismic|earthquake|liquefaction": "earthquake seismic acceleration PGA pseudo-static",
    r"^stability.flood": "river water level pond",
    r"crack": "tension crack",
    r"^water.depth": "groundwater GWL GWT phreatic piezometric level",
    r"^ground": "soil subsoil stratum",
    r"^ground.soil_type": "clay peat silt sand gravel",
    r"undrained_strength": "cu shear cohesion vane",
    r"consolidation_coefficient": "coefficient of consolidation",
    r"permeability": "hydraulic conductivity",
    r"creep_index": "secondary compression calpha",
    r"overconsolidation|preconsolidation": "OCR POP preconsolidation yield stress",
    r"shaft_resistance": "skin friction side",
    r"toe_resistance": "end bearing tip base",
    r"unit_weight": "density gamma bulk",
    r"friction_angle": "phi shearing resistance",
    r"poisson": "nu",
    r"[._]modulus": "Young's stiffness elastic",
    r"subgrade": "spring reaction",
    r"factor_of_safety": "FoS FS safety factor",
    r"^checks.*settlement": "limit allowable tolerable criterion",
    r"residual_settlement": "post-construction",
    r"^checks.guideline": "code standard BS8006 EBGEO FHWA Nordic CUR",
    r"anchorage": "pull-out pullout wrap bond",
    r"handover": "opening completion waiting period",
    r"design_life": "service lifetime years",
    r"^rates": "cost price",
    r"^job": "project title block",
}
# fmt: on


@lru_cache(maxsize=4096)
def synonyms(key: str) -> str:
    """Of an input by its dotted key, or of a whole table by its name."""
    bare = re.sub(r"\.\d+", "", key)
    return " ".join(words for pattern, words in _WORDS.items() if re.search(pattern, bare))
