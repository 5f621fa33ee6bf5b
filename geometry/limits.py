"""Limits on a ship: far above real use, so that a wrong file gets a quick refusal."""

MAX_PARTS = 1_000
MAX_BODIES = 5_000  # counted with each container stack, and each shell of an imported file
MAX_TRIANGLES = 2_000_000
MAX_SURFACE_FILE_BYTES = 600 * 1024**2  # a text STL takes about 280 bytes a triangle
MAX_COORDINATE_M = 1e6
MAX_OFFSET_M = 1e8  # to bring a model back from map coordinates
MAX_LENGTHS_FROM_ORIGIN = 50  # to be solved
MAX_HEEL_DEG = 60.0
MAX_TRIM_DEG = 20.0

RESOLUTION = 1e-6
"""Faces closer than this fraction of the ship's size touch. An STL file keeps seven digits."""
