"""Settlement plates: the readings on the prediction, and the forecast."""
