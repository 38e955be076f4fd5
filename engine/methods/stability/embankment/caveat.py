"""The limits of a circle that shears the columns."""

from engine.design import Design

__all__ = ["column_caveat"]


def column_caveat(design: Design) -> str:
    """What a circle that shears the columns leaves out, and where that is examined."""
    if design.walls.apply_to(design.columns):
        return "These circles have FHWA's strengths. The walls' other modes are checked apart."
    return {
        "rigid": "These circles take rigid piles as vertical support up to their capacity. The "
        "check does not rest on them: it takes the piles' bending, tilting and buckling.",
        "deep_mixed": "These circles shear the columns like walls. The check does not rest on "
        "them: columns bend or tilt first.",
        "stone": "These circles shear the stone. Its bulging is checked with the columns.",
        "none": "There are no columns. The check also takes surfaces that are not circles.",
    }[design.columns.kind]
