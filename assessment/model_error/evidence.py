"""What the wind tunnels have shown, beside the table of errors in workflow/references."""

from dataclasses import dataclass

FLUCTUATION_SHARE = 0.2
"""Of a resolved load's deviation, and of its peaks beyond the mean. It holds the error in Cp's
deviation in 10 of the blocks' 12 solves at standard, which did not set it."""
RATIO_SHARE = 0.65
"""Of the error that is left in a ratio. No body was measured in two winds, so this is from the
ratios of one block's loads at neighbouring angles."""
SMOOTH_WIND_FACTOR = 2.0
"""On the roof's part of K, where no ship bears it out. A judgement, from the Wolfson Unit's
catamarans in smooth flow."""
FLOOR_DOUBT = {"Y": 0.08, "K": 0.08, "N": 0.08}
"""As a standard deviation: the measured types' boundary layer is not known. It is the
root-mean-square change in the ULCS's side force from a layer of 2 % to those of 1 and 5 %,
at draft quality like the types."""
METHODS_IN_THE_EVIDENCE = ("blendermann1994", "blendermann")
"""They are drawn from the measured ship types."""


@dataclass(frozen=True)
class Range:
    """Of the measured bodies and winds."""

    beam_over_height: tuple[float, float]
    length_over_beam: tuple[float, float]
    least_fullness: float
    """Of the side silhouette in its bounding box."""
    least_intensity: float


BLOCKS = Range((0.9, 3.0), (1.5, 2.6), 0.9, 0.1)
BLOCKS_AND_SHIPS = Range((0.9, 3.0), (1.5, 9.2), 0.0, 0.0)
"""One type is wider than that, which is too little to bound the heeling moment."""
