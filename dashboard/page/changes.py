"""Changes to the design that come with words: what was read, what was set, and what is offered."""

from collections.abc import Mapping

from dashboard.content.reader import quantity, reading
from dashboard.content.words import field_of, label_of
from dashboard.page.state import State
from engine.design import Design
from engine.design.starts import KINDS, fitting_materials
from engine.inputs.fields import Choice, Quantity

__all__ = ["apply_changes", "edit", "use_materials"]

_LISTED = 6


def edit(state: State, changes: Mapping[str, object], *, continues: bool = False) -> None:
    """An edit from the form."""
    kind = state.design.columns.kind
    numbers = {k: quantity(field) for k in changes if isinstance(field := field_of(k), Quantity)}
    stored = {key: field.stored(changes[key]) for key, field in numbers.items()}
    state.edit({**changes, **stored}, continues=continues)
    state.understood = {
        key: words for key, field in numbers.items() if (words := field.understood(changes[key]))
    }
    if state.design.columns.kind != kind and (materials := fitting_materials(state.design)):
        fitting = _listed(materials, state.design.replace(materials))
        title = KINDS[state.design.columns.kind].title.lower()
        state.tell(f"The materials are unchanged. Typical of {title}: {fitting}.")
        state.offer = "Use these materials", "materials"
    elif kind != "none" and not (state.design.has_columns or state.design.drains.used):
        state.tell("The ground is now untreated. Band drains and stages are under Programme.")


def use_materials(state: State) -> None:
    """Take the offer. It joins the change of kind, so that one Undo takes back both."""
    materials = fitting_materials(state.design)
    state.apply(materials, continues=True)
    state.tell("The columns now have typical materials. Put in the project's own values.")


def apply_changes(state: State, changes: Mapping[str, object]) -> None:
    """Make a suggested change as one step of undo, and say what it was."""
    state.apply(changes)
    with reading(state.reader):
        state.tell(f"Adopted {_listed(changes, state.design)}. Undo takes it back.")


def _listed(changes: Mapping[str, object], design: Design) -> str:
    listed = [f"{label_of(key)} = {_shown(key, design)}" for key in list(changes)[:_LISTED]]
    more = [f"and {len(changes) - _LISTED} more"] if len(changes) > _LISTED else []
    return ", ".join([*listed, *more])


def _shown(key: str, design: Design) -> str:
    values, field = design.values(), field_of(key)
    value = values.get(key, values.get(key.replace(".", ".1.", 1)))
    if isinstance(field, Quantity):
        shown = quantity(field)
        if not isinstance(value, int | float):
            return shown.blank
        return f"{float(shown.text(value)):,.10g} {shown.unit}".strip().replace(",", "\u202f")
    if isinstance(field, Choice):
        return field.options[str(value)]
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
