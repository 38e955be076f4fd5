"""A settlement plate's readings, the model fitted to them, and what is still to come."""

from engine.readers.plates.reader import PlateChoices, PlateRecord, parse_plate, read_plate
from engine.readers.plates.table import plate_table
from engine.studies.plates.fit import Factors, Fit, fit_plate, scaled
from engine.studies.plates.forecast import Forecast, forecast
from engine.studies.plates.plate import Plate, place_plate

__all__ = [
    "Factors",
    "Fit",
    "Forecast",
    "Plate",
    "PlateChoices",
    "PlateRecord",
    "fit_plate",
    "forecast",
    "parse_plate",
    "place_plate",
    "plate_table",
    "read_plate",
    "scaled",
]
