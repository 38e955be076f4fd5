"""Load transfer in one cell: fill, sheet, shaft, toe and ground agree on one state."""

from engine.methods.transfer.head import Head
from engine.methods.transfer.result import LoadTransfer

__all__ = ["STONE_IS_NOT_STIFF", "Head", "LoadTransfer"]

STONE_IS_NOT_STIFF = (
    "This method is written for stiff columns and does not apply to stone, which bulges and "
    "settles with the soil. Stone is designed by Priebe's method and against bulging."
)
