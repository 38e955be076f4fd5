"""Short reprs, so that a result prints as its main numbers and not as its arrays."""

__all__ = ["headline"]


def headline(result: object, names: str) -> str:
    """The class of a result, with the named attributes to four figures."""

    def short(value: object) -> str:
        if isinstance(value, tuple):
            return f"({', '.join(map(short, value))})"
        return f"{value:.4g}" if isinstance(value, float) else repr(value)

    listed = ", ".join(f"{name}={short(getattr(result, name))}" for name in names.split())
    return f"<{type(result).__name__}: {listed}>"
