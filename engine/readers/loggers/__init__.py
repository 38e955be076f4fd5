"""Pressure-cell readings from a CSV or xlsx file, as loggers and people write them."""

from engine.readers.loggers.choices import DATE_ORDERS, Choices
from engine.readers.loggers.reader import Readings, parse_readings, read_readings
from engine.readers.loggers.table import LoggerTable, read_table

__all__ = [
    "DATE_ORDERS",
    "Choices",
    "LoggerTable",
    "Readings",
    "parse_readings",
    "read_readings",
    "read_table",
]
