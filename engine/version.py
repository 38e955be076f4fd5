"""The version, which is known even where only the dependencies are installed."""

__all__ = ["VERSION"]

VERSION = "0.3.0"
