"""What a design is checked against."""

from typing import Literal

from engine.guidelines.catalogue import RECORDS
from engine.inputs.fields import choice, number, optional
from engine.inputs.group import Group

__all__ = ["GUIDELINES", "CheckOptions"]

GUIDELINES = {name: record.title for name, record in RECORDS.items()}


# fmt: off
class CheckOptions(Group):
    """The limits that decide pass or fail."""

    title = "Checks"

    guideline: str = choice(
        "all", "Guideline to satisfy", {"all": "All of them", **GUIDELINES},
        "Whose reinforcement and height checks count. The edge is checked under any of them.")
    factor_of_safety: float = number(
        1.3, "Required factor of safety", "F", "", (1, 5), "On the critical slip circles.")
    settlement: float | None = optional(
        "not given", "Allowed settlement", "S", "m", (0.001, 10), "In all, at the centre line.")
    residual_settlement: float | None = optional(
        "not given", "Allowed residual settlement", "Sr", "m", (0.0001, 10),
        "What may still come after the handover.")
    column_factor: float = number(
        1.5, "Factor on column load", "Fc", "", (1, 5),
        "Divides the ground's capacity, the bulging limit and the strength of mixed soil. An "
        "assumed value: set your own.")
    section_factor: float = number(
        2.8, "Factor on a pile's section", "Fs", "", (1, 10),
        "Divides the strength of a rigid pile, unless the factor on column load is larger. It is "
        "1.35·1.5·1.1/0.8 of Eurocode 2, from memory.")
    column_role: Literal["auto", "bearing"] = choice(
        "auto", "Role of the columns",
        {"auto": "From the ground", "bearing": "They carry everything"},
        "Where the embankment would stand without them, columns share its load with the soil. "
        "Piled designs, and FHWA, ask that they carry all of it.")
    anchorage_length: float | None = optional(
        "not given", "Anchorage provided", "Lb", "m", (0.01, 200),
        "Beyond the outer columns: out to the face, then folded back into the fill.")
    creep_strain: float | None = optional(
        "not given", "Expected creep strain", "εc", "", (0, 0.5),
        "Over the design life, from the product's isochronous curves.")
    creep_limit: float = number(
        0.02, "Allowed creep strain", "", "", (0.001, 0.2),
        "From memory of BS 8006 and the Nordic guideline; one supplier gives 1%.")
# fmt: on
