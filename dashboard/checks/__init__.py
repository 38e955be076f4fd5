"""The verdicts, and the checks behind them."""
