name: Gust factors on a ferry in beam wind
description: >-
  Blendermann's ferry in a gale over the open sea, with the gusts that his paper takes: Davenport's
  spectrum, and the friction of the sea at this speed.
ships: [ferry]
inflows:
  # z0 gives his friction coefficient, (0.75 + 0.067 u10) / 1000.
  sea: {profile: log, u10: 20, z0: 0.00127, gusts: {spectrum: davenport}}
angles: [90]
fidelity: resolved
averaging: {duration_s: 300}
quality: draft
