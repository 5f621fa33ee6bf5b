# Do Wolfson's Formulas 1 and 2 hold for a catamaran, upright and heeled?
name: Heeling of a catamaran in three beams
description: >-
  The conventional catamaran of Wolfson Unit report 1698, upright and heeled 10 degrees away from
  a uniform beam wind at the speed of the 2000 HSC Code. Most of its shape is assumed.
ships: [catamaran-narrow, catamaran-medium, catamaran-wide]
inflows:
  # Assumed: the low turbulence of an ordinary wind tunnel.
  uniform: {profile: uniform, u10: 26, turbulence_intensity: 0.01, sustain: false}
angles: [90]
heels: [0, 10]
quality: draft
