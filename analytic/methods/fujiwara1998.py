"""Fujiwara's (1998) regression: each coefficient is a short Fourier series in the wind angle.

Source: public implementations, which differ by about 0.02 in CY. Only one gives K's ratios. It
warns outside L/B of 4 to 10, a side of up to ten times the superstructure, and a plausible drag.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..angles import fold
from ..checks import Array, needed, warn_outside
from ..components import Components
from ..errors import MissingInput
from ..windage import Windage
from .fujiwara1998_table import TERMS

_NAME = "fujiwara1998"


def coefficients(windage: Windage, angle_deg: ArrayLike) -> Components:
    """CX, CY, CK and CN, whose own convention is the default one.

        CX = X0 + X1 cos g + X3 cos 3g + X5 cos 5g        CY = Y1 sin g + Y3 sin 3g + Y5 sin 5g
        CK = K1 sin g + K2 sin 2g + K3 sin 3g + K5 sin 5g  CN = N1 sin g + N2 sin 2g + N3 sin 3g

    Each amplitude is linear in the ship's `_ratios`. The limits that warn are shipwind's own.
    """
    ratios = _ratios(windage)
    amplitudes = {
        load: {n: sum(c * ratios[name] for name, c in terms.items()) for n, terms in series.items()}
        for load, series in TERMS.items()
    }

    def at(load: str, off_bow: Array) -> Array:
        wave = np.cos if load == "X" else np.sin
        total = sum(size * wave(n * np.radians(off_bow)) for n, size in amplitudes[load].items())
        return np.where((load != "X") & (off_bow == 180), 0.0, total)

    ahead, abeam, astern = np.array([0.0, 90.0, 180.0])
    warn_outside(_NAME, "L/B", ratios["L/B"], 4, 10)
    warn_outside(_NAME, "A_L/A_OD", ratios["A_L/A_OD"], 1, 10)
    warn_outside(_NAME, "the drag in head wind", -at("X", ahead), 0.3, 1.3)
    warn_outside(_NAME, "the drag in stern wind", at("X", astern), 0.3, 1.3)
    warn_outside(_NAME, "the drag in beam wind", at("Y", abeam), 0.5, 1.3)
    warn_outside(_NAME, "CK in beam wind over H_C/H", at("K", abeam) / ratios["L H_C/A_L"], 0.5, 3)
    off_bow, side = fold(angle_deg)
    return Components(X=at("X", off_bow), **{load: side * at(load, off_bow) for load in "YKN"})


def _ratios(windage: Windage) -> dict[str, float]:
    """B is the hull's breadth, H_BR the top of the bridge and A_OD the side area of all on deck.

    C and H_C place the centroid of the side area ahead of midship and above water, and C_BR that of
    the superstructure ahead of midship.
    """
    a_od = needed("superstructure_area_m2", windage.superstructure_area_m2)
    h_br = needed("bridge_height_m", windage.bridge_height_m)
    if not a_od:
        raise MissingInput("needs a superstructure_area_m2 above zero")
    c_br = needed("superstructure_x_m", windage.superstructure_centre_m) - windage.midship_x_m
    length, beam = windage.length_m, windage.breadth_m
    a_l, a_f = windage.lateral_area_m2, windage.frontal_area_m2
    c, h_c = windage.centroid_from_midship_m, windage.centroid_z_m
    return {
        "1": 1.0,
        "A_F/(B H_BR)": a_f / (beam * h_br),
        "A_F/(L B)": a_f / (length * beam),
        "A_F/A_L": a_f / a_l,
        "A_F/B^2": a_f / beam**2,
        "A_F/L^2": a_f / length**2,
        "A_L/(L B)": a_l / (length * beam),
        "A_L/(L H_BR)": a_l / (length * h_br),
        "A_L/(L H_C)": a_l / (length * h_c),
        "A_L/A_F": a_l / a_f,
        "A_L/A_OD": a_l / a_od,
        "A_L/L^2": a_l / length**2,
        "A_OD/A_L": a_od / a_l,
        "A_OD/L^2": a_od / length**2,
        "B H_BR/A_F": beam * h_br / a_f,
        "B/H_BR": beam / h_br,
        "B^2/A_F": beam**2 / a_f,
        "C/H_C": c / h_c,
        "C/L": c / length,
        "C_BR/L": c_br / length,
        "H_BR C/A_L": h_br * c / a_l,
        "H_BR/L": h_br / length,
        "H_C/L": h_c / length,
        "L B/A_L": length * beam / a_l,
        "L H_BR/A_L": length * h_br / a_l,
        "L H_C/A_L": length * h_c / a_l,
        "L/B": length / beam,
        "L/H_BR": length / h_br,
        "L/H_C": length / h_c,
        "L^2/A_F": length**2 / a_f,
        "L^2/A_L": length**2 / a_l,
    }
