"""How quantities and equations are written: units, typed numbers, and workings."""
