"""A table of inputs: validated when it is made, and never changed afterwards."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, ClassVar, Self

import param

from engine.common.errors import Fault, InputError, shown, stop_if_many
from engine.inputs.fields import Field, Value, nearest

__all__ = ["Group"]


class Group(param.Model):
    """The base of every table of a case. Groups with equal values are equal, and hash alike."""

    title: ClassVar[str]

    def __init__(self, /, **given: Any) -> None:
        values, faults = self._read(given)
        if faults:
            raise InputError(*faults)
        whole = self._settled(self._defaults() | values)
        values = {key: whole[key] for key, usual in self._defaults().items() if whole[key] != usual}
        super().__init__(**{"name": type(self).__name__, **values})  # type: ignore[no-untyped-call]
        self._values: dict[str, Value] = whole
        self._by_field = dict(zip(self.fields().values(), whole.values(), strict=True))
        self._hash = hash(tuple(whole.values()))
        if faults := list(self.faults()):
            raise InputError(*faults)

    @classmethod
    @cache
    def fields(cls) -> Mapping[str, Field]:
        """The declared inputs, by name, in order."""
        declared = cls.param.objects(instance=False)
        return {key: field for key, field in declared.items() if isinstance(field, Field)}

    @classmethod
    @cache
    def _defaults(cls) -> dict[str, Any]:
        return {key: field.default for key, field in cls.fields().items()}

    def values(self) -> dict[str, Value]:
        """Every input's value, by name."""
        return dict(self._values)

    def replace(self, /, **changes: object) -> Self:
        """A copy with some inputs changed."""
        return type(self)(**self.edited(changes))

    def edited(self, changes: Mapping[str, object]) -> dict[str, object]:
        """Every input's value after some changes, which are not yet validated."""
        return {**self._values, **changes}

    def faults(self) -> Iterator[Fault]:
        """Conflicts between this table's own inputs, each under its bare name."""
        return iter(())

    @classmethod
    def _settled(cls, values: dict[str, Any]) -> dict[str, Any]:
        """Every input's value, with those that describe the others brought up to date."""
        return values

    @classmethod
    def _read(cls, given: Mapping[str, object]) -> tuple[dict[str, Any], list[Fault]]:
        values: dict[str, Any] = {}
        faults: list[Fault] = []
        fields, defaults = cls.fields(), cls._defaults()
        for key, value in given.items():
            stop_if_many(faults)
            if (field := fields.get(key)) is None:
                hint = nearest(key, fields)
                faults.append(
                    Fault(key, f"unknown key, set to {shown(value)}; did you mean {hint}?")
                )
                continue
            try:
                values[key] = value if value is defaults[key] else field.read(value)
            except ValueError as error:
                faults.append(Fault(key, f"{error}; allowed: {field.allowed}"))
        return values, faults

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._values == other._values

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), tuple(self._values.items()))

    def __repr__(self) -> str:
        listed = ", ".join(f"{key}={value!r}" for key, value in self._values.items())
        return f"{type(self).__name__}({listed})"


@lru_cache(maxsize=256)
def _rebuild(kind: type[Group], values: tuple[tuple[str, Value], ...]) -> Group:
    """Most groups of a design that reaches a worker have been there before."""
    return kind(**dict(values))
