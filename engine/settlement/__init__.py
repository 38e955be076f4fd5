"""Settlement under the centre line, and its course in time."""

from engine.settlement.compression import Settlement, solve_settlement
from engine.settlement.profile import Profile
from engine.settlement.stepping import History
from engine.settlement.unknowns import cautious

__all__ = ["History", "Profile", "Settlement", "cautious", "solve_settlement"]
