"""Quicker routes to the same answers, in the parts of Bokeh where a new visitor's time goes.

Bokeh works out and validates a property's default each time that it is read, and it reads every
property of every model to find references and to serialise. These replace private functions of
Bokeh 3.9, and a test compares the documents that are sent with and without them.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import bokeh.model.util as walking
from bokeh.core.has_props import HasProps
from bokeh.core.property.descriptors import PropertyDescriptor
from bokeh.core.property.singletons import Intrinsic, Undefined
from bokeh.core.property.wrappers import PropertyValueContainer
from bokeh.settings import settings
from panel.io.state import state

__all__ = ["take_shortcuts"]

_PLAIN = frozenset({type(None), bool, int, float, str})

_get_default: Any = PropertyDescriptor._get_default
_visit: Any = walking.visit_immediate_value_references
_with_values: Any = HasProps.properties_with_values
_defaults: dict[tuple[type, str], Any] = {}
_eager: dict[type, list[Any]] = {}


def _default(descriptor: Any, model: Any) -> Any:
    """A plain default is worked out once for each class."""
    if "__themed_values__" in model.__dict__:
        return _get_default(descriptor, model)
    key = type(model), descriptor.name
    if key in _defaults:
        return _defaults[key]
    value = _get_default(descriptor, model)
    if type(value) in _PLAIN and not descriptor.has_unstable_default(model):
        _defaults[key] = value
    return value


def _initialise(model: Any, **properties: Any) -> None:
    """No default is made to be replaced at once, and an empty list waits until it is read."""
    super(HasProps, model).__init__()
    vars(model).update(_property_values={}, _unstable_default_values={}, _unstable_themed_values={})
    kind = model.__class__
    for name, value in properties.items():
        if isinstance(value, HasProps) and type(getattr(kind, name, None)) is PropertyDescriptor:
            descriptor = getattr(kind, name)
            descriptor._set_value(model, descriptor.property.prepare_value(model, name, value))
        elif value is not Undefined and value is not Intrinsic:
            setattr(model, name, value)
    if kind not in _eager:
        descriptors = map(model.lookup, model.properties(_with_props=True))
        _eager[kind] = [each for each in descriptors if _is_eager(each, model)]
    for descriptor in _eager[kind]:
        if descriptor.name not in properties:
            descriptor._get(model)
    model._initialized = True


def _is_eager(descriptor: Any, model: Any) -> bool:
    if not descriptor.has_unstable_default(model):
        return False
    default = descriptor.instance_default(model)
    return bool(default) if isinstance(default, PropertyValueContainer) else True


def _visit_held(model: Any, visitor: Callable[[Any], None]) -> None:
    """Only a value that a model holds can refer to another; a shared default never does."""
    if not isinstance(model, HasProps) or "__themed_values__" in model.__dict__:
        _visit(model, visitor)
        return
    given, own = model._property_values, model._unstable_default_values
    for name in model.properties_with_refs():
        value = given[name] if name in given else own.get(name)
        if type(value) not in _PLAIN and not (isinstance(value, list | dict) and not value):
            walking.visit_value_and_its_immediate_references(value, visitor)


def _held_values(model: Any, *, include_defaults: bool = True, **options: Any) -> dict[str, Any]:
    """Defaults that are not to be sent are not read."""
    if include_defaults or options or "__themed_values__" in model.__dict__:
        everything: dict[str, Any] = _with_values(
            model, include_defaults=include_defaults, **options
        )
        return everything
    given, own, values = model._property_values, model._unstable_default_values, {}
    for name, descriptor in _serialised(model.__class__):
        if name in given or (name in own and not isinstance(own[name], PropertyValueContainer)):
            values[name] = descriptor.get_value(model)
    return values


@cache
def _serialised(kind: Any) -> list[tuple[str, Any]]:
    descriptors = {name: kind.lookup(name) for name in kind.properties(_with_props=True)}
    return [(name, each) for name, each in descriptors.items() if each.serialized]


_SHORTCUTS: list[tuple[Any, str, Any]] = [
    (PropertyDescriptor, "_get_default", _default),
    (HasProps, "__init__", _initialise),
    (HasProps, "properties_with_values", _held_values),
    (walking, "visit_immediate_value_references", _visit_held),
    # Panel keeps count of its work for a busy indicator, which the page does not have.
    (type(state), "_add_busy_event", lambda *_: None),
    (type(state), "_remove_busy_event", lambda *_: None),
]


def take_shortcuts() -> None:
    """Change Bokeh in this process, which must be a server of ours alone."""
    settings.perform_document_validation.set_value(False)
    for setting in (settings.simple_ids, settings.serialize_include_defaults):
        setting.set_value(setting())  # Otherwise each model looks in the environment.
    for owner, name, quicker in _SHORTCUTS:
        setattr(owner, name, quicker)
