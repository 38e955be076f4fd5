"""Settlement under the centre line, and its course in time."""

from engine.methods.settlement.compression import Settlement, solve_settlement
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stepping import History
from engine.methods.settlement.unknowns import cautious

__all__ = ["History", "Profile", "Settlement", "cautious", "solve_settlement"]
