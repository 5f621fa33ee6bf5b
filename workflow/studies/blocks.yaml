# Does the heeling coefficient grow with (B/H)^2, as Wolfson Unit report 1698 found?
name: Heeling of rectangular blocks
description: >-
  The blocks of Table 14.2 of Wolfson Unit report 1698, at model scale in uniform beam wind.
  Their heeling coefficient is set beside the 1.2 of the 2000 HSC Code and the report's Formula 1.
ships:
  - block-l100-h100
  - block-l200-h100
  - block-l400-h100
  - block-l667-h100
  - block-l667-h060
  - block-l667-h043
  - block-l667-h030
  - block-l667-h023
inflows:
  # Assumed: the speed, and the low turbulence of an ordinary wind tunnel.
  uniform: {profile: uniform, u10: 20, turbulence_intensity: 0.01, sustain: false}
angles: [90]
quality: draft
