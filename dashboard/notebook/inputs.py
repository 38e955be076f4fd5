"""Working widgets for any table of inputs. The table itself never changes, so they edit a twin."""

from functools import cache
from typing import Any

import panel as pn
import param

from dashboard.content.words import labelled
from dashboard.notebook import ready_to_display
from engine.common.errors import InputError
from engine.inputs.fields import Choice, Field, Flag, Quantity
from engine.inputs.group import Group
from engine.inputs.marks import Marks

__all__ = ["Inputs"]


class Inputs(pn.viewable.Viewer):
    """`Inputs(design.columns)` has a parameter that can be set for each input of that table.

    Show it, or give it to `pn.Param`. `value` is the last valid table, and `fault` says why the
    parameters do not make one.
    """

    value: Any = param.ClassSelector(class_=Group, precedence=-1)
    fault: Any = param.String(precedence=-1)

    def __new__(cls, value: Group | None = None) -> "Inputs":
        return super().__new__(_twin(type(value)) if cls is Inputs and value else cls)

    def __init__(self, value: Group) -> None:
        ready_to_display()
        self._names = list(_shown_fields(type(value)))
        given = {"value": value, "name": value.title, **self._of(value)}
        super().__init__(**given)  # type: ignore[no-untyped-call]
        self.param.watch(self._edited, self._names)
        self.param.watch(self._replaced, "value")

    def __repr__(self) -> str:
        return f"Inputs({self.value!r})"

    def __panel__(self) -> pn.Column:
        # As plain text, since the message may quote what was typed.
        fault = pn.pane.Str(
            self.param.fault, styles={"color": "#b3261e"}, visible=self.param.fault.rx.bool()
        )
        fault.stylesheets = ["pre { white-space: pre-wrap; font-family: inherit; }"]
        return pn.Column(
            fault, pn.Param(self, parameters=self._names, show_name=False, margin=0), width=320
        )

    def _of(self, group: Group) -> dict[str, Any]:
        return {name: getattr(group, name) for name in self._names}

    def _edited(self, *_: object) -> None:
        try:
            group = self.value.replace(**{name: getattr(self, name) for name in self._names})
        except InputError as error:
            fields = self.value.fields()
            lines = (f"{fields[f.key].label}: {labelled(f.message)}" for f in error.faults)
            self.fault = "\n".join(lines)
        else:
            self.fault = ""
            if group != self.value:
                self.value = group

    def _replaced(self, *_: object) -> None:
        self.param.update(**self._of(self.value))


def _shown_fields(kind: type[Group]) -> dict[str, Field]:
    return {name: field for name, field in kind.fields().items() if not isinstance(field, Marks)}


@cache
def _twin(kind: type[Group]) -> type[Inputs]:
    parameters = {name: _settable(field) for name, field in _shown_fields(kind).items()}
    return type(f"{kind.__name__}Inputs", (Inputs,), parameters)


def _settable(field: Field) -> Any:
    """It has no bounds, so that a bad value is explained by the table's own words."""
    words: dict[str, Any] = {"label": field.label, "doc": field.doc}
    if isinstance(field, Quantity):
        words["label"] += f" ({field.unit})" if field.unit else ""
        number: Any = param.Integer if field.whole else param.Number
        return number(default=field.default, allow_None=True, **words)
    if isinstance(field, Choice):
        options = {label: value for value, label in field.options.items()}
        return param.Selector(default=field.default, objects=options, **words)
    plain: Any = param.Boolean if isinstance(field, Flag) else param.String
    return plain(default=field.default, **words)
