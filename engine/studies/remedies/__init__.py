"""Changes that mend a design, found by trying them. None relaxes a limit or a factor."""

from engine.studies.remedies.search import Remedy, mend, remedies

__all__ = ["Remedy", "mend", "remedies"]
