"""Bokeh's own settings that spare a server work for each visitor."""

from bokeh.settings import settings

__all__ = ["take_shortcuts"]


def take_shortcuts() -> None:
    """Set them for this process, which must be a server of ours alone."""
    settings.perform_document_validation.set_value(False)
    for setting in (settings.simple_ids, settings.serialize_include_defaults):
        setting.set_value(setting())  # Otherwise each model looks in the environment.
