"""Whose design this is, for the report's title block."""

from engine.inputs.fields import text
from engine.inputs.group import Group

__all__ = ["Job"]


class Job(Group):
    """The title block. It changes no result."""

    title = "Job"

    number: str = text("", "Job", "The job's name or number.")
    revision: str = text("", "Revision", "Of this design.")
    author: str = text("", "Author", "Who prepared the design.")
