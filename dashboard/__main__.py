"""`python -m dashboard [COMMAND ...]`: install into `.venv` if need be, then run `springline`."""

import sys
from pathlib import Path

from dashboard.bootstrap import CHECKOUT, environment, hand_over

if __name__ == "__main__":
    words = sys.argv[1:]
    if not words or (words[0].startswith("--") and words[0] != "--version"):
        words = ["serve", *words]
    in_checkout = (CHECKOUT / "requirements.txt").exists() and (CHECKOUT / "Procfile").exists()
    python = environment("requirements.txt") if in_checkout else Path(sys.executable)
    hand_over(python, ["-m", "dashboard.cli", *words])
