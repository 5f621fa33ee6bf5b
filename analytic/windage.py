"""What the wind sees of a ship.

Lengths are overall, and areas are the upright ship's with all fittings. Unless they are stated:

- The breadth is that of the `hull` parts, else of the waterline, without fittings under a tenth of
  its length, else the beam overall. Wolfson's B/H takes the beam overall.
- The draught is moulded: the median over the middle third of the length, without keels, skegs, pods
  or rudders. Without a shape under water, it is `draught_m`. KG counts from the same base line.
  Levers about half this draught are too short for a keel yacht.
- The waterline length is the shorter of L_pp and the measured one.
- Isherwood's perimeter leaves out masts: whatever is thinner than 1.5 % of the length.
- The superstructure is all above the `hull` parts, cargo included.

--draught refloats the ship, and one without parts gains or loses a wall-sided strip. The file's
displacement is then no longer the ship's, so levers need --displacement.
"""

import math
from dataclasses import MISSING, dataclass, fields
from typing import ClassVar

from .checks import at_least, between, finite, positive, require
from .errors import ImpossibleInput

Outline = tuple[tuple[float, float, float], ...]
HiddenColumns = tuple[float, float, float, float, bool]
"""Bottom z, top z, the side area and the front area that are hidden, and whether they are round."""

AGREEMENT = 0.01
"""Two statements of one value may differ by this fraction: drawings give rounded figures."""
# A quoted beam or air draught may leave out bridge wings and masts.
_BOUNDING_BOX_SLACK = 1.25


@dataclass(frozen=True)
class KeelDepths:
    """Below the waterline."""

    moulded_m: float
    """Of the hull's bottom amidships, without pods, domes, fins, skegs or rudders."""
    least_m: float
    greatest_m: float
    """As far as the shape shows, the moulded depth lies between these two."""
    deepest_m: float
    """Of the lowest point of all."""


@dataclass(frozen=True)
class Form:
    """Of the solid above water, for the fleet method."""

    side_sloped: float
    """The mean of n_z^2 where that is upward, over what is seen from abeam."""
    side_turned: float
    """The same of n_x^2."""
    side_gyration_m: float
    """The side area's radius of gyration, along the ship."""
    oblique_area_m2: float
    """The silhouette from 45 degrees off the bow."""
    roof_height_m: float
    """The mean height of all that faces up."""
    volume_m3: float


@dataclass(frozen=True)
class Measured:
    """What a solid shows, and its bounding box does not. The hull's are of the upright ship."""

    hull_breadth_m: float
    """Of the parts whose role is hull, else in the waterline. Short fittings do not count."""
    waterline_breadth_m: float
    waterline_length_m: float
    hulls: int
    """How many lie side by side in the waterline."""
    freeboard_m: float | None
    """Amidships, to the top of the parts whose role is hull."""
    perimeter_without_masts_m: float
    strip_centres_m: tuple[float, ...]
    """The x of the centroid of each strip in `lateral_outline`."""
    keel: KeelDepths | None = None
    """None if nothing is under water."""
    least_breadth_m: float | None = None
    """In the waterline, without a belt or a sponson there."""
    least_length_m: float | None = None
    """In the waterline, without what is as thin as a rudder."""
    deck_edge_m: float | None = None
    """The height of the deck at the side, inside any bulwark, whatever the parts' roles."""
    superstructure_x_m: float | None = None
    """The centroid of the side area of all that stands on deck, ahead of the origin."""
    round_lateral_outline: Outline = ()
    """The part of `lateral_outline` that shows nothing but upright cylinders. So is the next."""
    round_frontal_outline: Outline = ()
    hidden_columns: tuple[HiddenColumns, ...] = ()
    """What the outlines leave out of legs and columns, since something stands before them."""
    form: Form | None = None


@dataclass(frozen=True)
class Windage:
    """A ship above the waterline, measured from a solid or given as particulars.

    The origin is midship, on the centreline, in the waterline; x points forward and z up.
    An optional value is None where it is unknown, and a method that needs it does not apply.
    """

    # A stored windage may hold a field that this has no use for.
    __pydantic_config__: ClassVar = {"extra": "ignore"}

    length_m: float
    beam_m: float
    """Overall, with bridge wings. See `breadth_m` for the hull's."""
    air_draught_m: float
    lateral_area_m2: float
    frontal_area_m2: float
    centroid_x_m: float
    """Centroid of the lateral area, ahead of the origin."""
    centroid_z_m: float
    """Centroid of the lateral area, above the waterline."""
    plan_area_m2: float | None = None
    midship_x_m: float = 0.0
    """Middle of the length overall, for a ship that is modelled off the origin."""
    length_pp_m: float | None = None
    draught_m: float | None = None
    displacement_t: float | None = None
    lateral_perimeter_m: float | None = None
    """Perimeter of the side silhouette without the waterline."""
    superstructure_area_m2: float | None = None
    """Side area of all that stands on deck."""
    bridge_height_m: float | None = None
    mast_groups: int | None = None
    ship_type: str | None = None
    """A row of Blendermann's 1994 table."""
    lateral_outline: Outline | None = None
    """The side silhouette as horizontal strips: (bottom z, top z, area), from the waterline up."""
    frontal_outline: Outline | None = None
    """The front silhouette, in the same form."""
    moulded_breadth_m: float | None = None
    """As the user states it. So is the next."""
    waterline_length_m: float | None = None
    ittc_ship: str | None = None
    """One of ITTC's curves. By default that of the `ship_type`, where it has one."""
    measured: Measured | None = None
    moulded_draught_m: float | None = None
    """Amidships, to the top of the keel, as the user states it. See `hull_draught_m`."""
    superstructure_x_m: float | None = None
    """The superstructure's centroid, seen from the side, ahead of the origin, as stated."""
    modu_blocks: tuple[tuple[str, float, float, float], ...] | None = None
    """Exposed surfaces, as the user states them: (shape, side area, front area, centre's z)."""
    from_type: tuple[str, ...] = ()
    """The centroids that were not given, and are the usual ones of the `ship_type`."""

    def __post_init__(self) -> None:
        for name in (
            "length_m",
            "beam_m",
            "air_draught_m",
            "lateral_area_m2",
            "frontal_area_m2",
            "centroid_z_m",
            "plan_area_m2",
            "length_pp_m",
            "displacement_t",
            "lateral_perimeter_m",
            "bridge_height_m",
            "moulded_breadth_m",
            "waterline_length_m",
            "moulded_draught_m",
        ):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        for name in ("draught_m", "superstructure_area_m2", "mast_groups"):
            if getattr(self, name) is not None:
                at_least(name, getattr(self, name))
        finite("centroid_x_m", self.centroid_x_m)
        finite("midship_x_m", self.midship_x_m)
        self._check_proportions()
        self._check_places()
        self._check_outline("lateral")
        self._check_outline("frontal")

    def _check_proportions(self) -> None:
        """Catch swapped areas, mixed units, and a centroid measured from the stern or keel."""
        length, beam, height = self.length_m, self.beam_m, self.air_draught_m
        for name, limit, slack, what in (
            ("lateral_area_m2", length * height, _BOUNDING_BOX_SLACK, "length x air draught"),
            ("frontal_area_m2", beam * height, _BOUNDING_BOX_SLACK, "beam x air draught"),
            ("plan_area_m2", length * beam, 1 + AGREEMENT, "length x beam"),
            ("moulded_breadth_m", beam, 1 + AGREEMENT, "the beam overall"),
            ("waterline_length_m", length, 1 + AGREEMENT, "the length overall"),
            ("moulded_draught_m", self.draught_m or math.inf, 1 + AGREEMENT, "the draught"),
            ("centroid_z_m", height, 1.0, "the air draught"),
            ("bridge_height_m", height, 1 + AGREEMENT, "the air draught"),
            ("superstructure_area_m2", self.lateral_area_m2, 1.001, "the lateral area"),
        ):
            if (value := getattr(self, name)) is not None:
                require(value <= slack * limit, name, value, f"at most {what} ({limit:g})")
        lowest = self.mean_height_m / 2
        require(
            self.centroid_z_m >= (1 - AGREEMENT) * lowest,
            "centroid_z_m",
            self.centroid_z_m,
            f"at least half the lateral area over the length ({lowest:.4g})",
        )
        # The furthest that the area can lie from midship is packed into one end, full height.
        reach = (length - self.lateral_area_m2 / height / _BOUNDING_BOX_SLACK) / 2
        require(
            abs(self.centroid_from_midship_m) <= reach,
            "centroid_x_m",
            self.centroid_x_m,
            f"within {reach:g} m of midship, from where it is measured",
        )

    def _check_places(self) -> None:
        if (x := self.superstructure_x_m) is not None:
            half = self.length_m / 2
            where = f"within {half:g} m of midship"
            require(abs(x - self.midship_x_m) <= half, "superstructure_x_m", x, where)
        for _, lateral, frontal, height in self.modu_blocks or ():
            at_least("an area in modu_blocks", (lateral, frontal))
            between("a height in modu_blocks", height, 0, self.air_draught_m)
        if self.modu_blocks:
            positive("the side area of modu_blocks", sum(block[1] for block in self.modu_blocks))

    def _check_outline(self, view: str) -> None:
        strips, area = getattr(self, f"{view}_outline"), getattr(self, f"{view}_area_m2")
        if not strips:
            return
        total, top = sum(strip[2] for strip in strips), max(strip[1] for strip in strips)
        if abs(total - area) > AGREEMENT * area:
            raise ImpossibleInput(
                f"{view}_outline adds up to {total:g} m2, but {view}_area_m2 is {area:g}."
            )
        require(
            top <= (1 + AGREEMENT) * self.air_draught_m,
            f"the top of {view}_outline",
            top,
            f"at most the air draught ({self.air_draught_m:g})",
        )

    @property
    def centroid_from_midship_m(self) -> float:
        """Centroid of the lateral area, ahead of the middle of the length overall."""
        return self.centroid_x_m - self.midship_x_m

    @property
    def superstructure_centre_m(self) -> float | None:
        """As stated, else as measured."""
        measured = self.measured.superstructure_x_m if self.measured else None
        return measured if self.superstructure_x_m is None else self.superstructure_x_m

    @property
    def breadth_m(self) -> float:
        """The hull's breadth: as stated, else as measured, else the beam overall."""
        measured = self.beam_m if self.measured is None else self.measured.hull_breadth_m
        return self.moulded_breadth_m or measured

    @property
    def hull_draught_m(self) -> float | None:
        """The mean moulded draught: as stated, else `draught_m` less what hangs below the hull."""
        keel = self.measured and self.measured.keel
        if self.moulded_draught_m or not keel or not self.draught_m:
            return self.moulded_draught_m or self.draught_m
        stops_short = self.draught_m > (1 + 2 * AGREEMENT) * keel.deepest_m
        if stops_short or keel.moulded_m > (1 - AGREEMENT) * self.draught_m:
            return self.draught_m
        return keel.moulded_m

    @property
    def mean_height_m(self) -> float:
        """Lateral area over length overall (ULCS paper, eq. 1)."""
        return self.lateral_area_m2 / self.length_m

    @property
    def frontal_mean_height_m(self) -> float:
        """Frontal area over the hull's breadth, up to the air draught."""
        height = self.frontal_area_m2 / self.breadth_m
        return max(min(height, self.air_draught_m), self.frontal_area_m2 / self.beam_m)


REQUIRED_FIELDS = tuple(field.name for field in fields(Windage) if field.default is MISSING)
