"""The wind that enters a case: its speed profile and its turbulence."""

import math
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..analytic.profiles import PowerProfile, Profile, ShiftedLogProfile, UniformProfile
from ..inputs.models import InputModel
from ..inputs.unit_fields import Length, Speed
from .frames import Array

KARMAN = 0.41
"""The value in OpenFOAM's wall functions, which the inflow has to match to stay in balance."""
C_MU = 0.09

# The turbulence at 10 m of the ULCS paper's log profile (z0 = 0.0036 m), which the paper also
# gives to its uniform flow. The length is kept in proportion to that ship's 56.1 m air draught.
UNIFORM_INTENSITY = 0.0771
UNIFORM_LENGTH_PER_AIR_DRAUGHT = 4.1 / 56.1


class Inflow(InputModel):
    """A steady wind."""

    profile: Literal["uniform", "log", "power"] = Field(description="How speed grows with height.")
    u10: Speed | None = Field(
        None, gt=0, le=100, description="Wind speed at 10 m: m/s, or as 25kn."
    )
    speed_ms: Speed | None = Field(
        None, gt=0, le=100, description="In place of u10: the wind speed at height_m."
    )
    height_m: Length | None = Field(None, gt=0, description="The height of speed_ms.")
    z0: Length | None = Field(
        None, gt=0, description="Roughness length of the ground in m; a log profile needs it."
    )
    exponent: float | None = Field(None, gt=0, lt=1, description="Of a power profile.")
    turbulence_intensity: float | None = Field(
        None,
        gt=0,
        le=0.5,
        description="sqrt(2k/3) over the stated speed, as a fraction. "
        "Default: in balance with the profile, or 0.0771 in uniform wind.",
    )
    turbulence_length_m: Length | None = Field(
        None, gt=0, description="Mixing length in uniform wind. Default: 0.073 air draughts."
    )

    @model_validator(mode="after")
    def _check_fields_suit_the_profile(self) -> Self:
        if (self.u10 is None) == (self.speed_ms is None):
            raise ValueError("give either u10, or speed_ms with height_m")
        if self.speed_ms is None and self.height_m is not None:
            raise ValueError("u10 is at 10 m: remove height_m, or give speed_ms in place of u10")
        if self.speed_ms is not None and self.height_m is None and self.profile != "uniform":
            raise ValueError("add height_m, the height at which speed_ms holds")
        if self.profile == "log" and self.z0 is None:
            raise ValueError("a log profile needs z0, the roughness length in m (open sea: 0.0002)")
        if self.profile == "uniform" and self.z0 is not None:
            raise ValueError("uniform wind has no z0: remove it, or use profile: log")
        if (self.profile == "power") != (self.exponent is not None):
            raise ValueError("exponent goes with profile: power; give both or neither")
        if self.profile != "uniform" and self.turbulence_length_m is not None:
            raise ValueError("the profile sets the mixing length: remove turbulence_length_m")
        if self.z0 is not None and self.z0 >= min(self.stated_height_m, 10.0):
            raise ValueError(
                f"z0 = {self.z0:g} m must lie below the height of the wind speed: give it in metres"
            )
        return self

    @property
    def stated_speed_ms(self) -> float:
        speed = self.u10 or self.speed_ms
        assert speed is not None
        return speed

    @property
    def stated_height_m(self) -> float:
        return self.height_m or 10.0

    @property
    def ground_roughness_m(self) -> float | None:
        """None for the slip ground under uniform wind."""
        if self.z0 is None and self.exponent is not None:
            # The log profile that has the same slope at the stated height.
            return self.stated_height_m * math.exp(-1 / self.exponent)
        return self.z0

    def wind_profile(self) -> Profile:
        """The profile that is solved, and therefore the one that the methods are given."""
        shape: Profile = UniformProfile(1.0)
        if self.exponent is not None:
            shape = PowerProfile(1.0, self.exponent)
        elif self.z0 is not None:
            shape = ShiftedLogProfile(1.0, self.z0)
        return shape.through(self.stated_speed_ms, self.stated_height_m)

    def speed(self, z: Array) -> Array:
        return self.wind_profile().speed(z)

    def k(self) -> float:
        """Turbulent kinetic energy, the same at every height."""
        if self.turbulence_intensity is None and self.profile != "uniform":
            height = np.array([self.stated_height_m])
            mixing_length = KARMAN * (height + (self.z0 or 0.0))
            return float((mixing_length * self._shear(height))[0] ** 2 / math.sqrt(C_MU))
        return 1.5 * ((self.turbulence_intensity or UNIFORM_INTENSITY) * self.stated_speed_ms) ** 2

    def omega(self, z: Array, air_draught_m: float) -> Array:
        """Specific dissipation: in a sheared profile, the value that balances production."""
        if self.profile != "uniform":
            return self._shear(z) / math.sqrt(C_MU)
        length = self.turbulence_length_m or UNIFORM_LENGTH_PER_AIR_DRAUGHT * air_draught_m
        return np.full_like(z, math.sqrt(self.k()) / (C_MU**0.25 * length))

    def _shear(self, z: Array) -> Array:
        if self.exponent is not None:
            return self.exponent * self.speed(z) / z
        assert self.z0 is not None
        return self.stated_speed_ms / math.log1p(self.stated_height_m / self.z0) / (z + self.z0)
