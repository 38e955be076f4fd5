"""Partial and reduction factors, gathered from the guidelines' records."""

from engine.guidelines.catalogue import RECORDS

__all__ = ["Factors"]

_GROUPS = dict.fromkeys(record.factors for record in RECORDS.values())


class Factors(*reversed(_GROUPS)):  # type: ignore[misc]
    """Each guideline's factors. None is checked against its standard; strains are fractions."""

    title = "Partial factors"
