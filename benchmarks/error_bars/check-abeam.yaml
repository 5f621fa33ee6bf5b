ships: [block-l667-h060, catamaran-wide]
inflows: {uniform: {profile: uniform, u10: 20, turbulence_intensity: 0.01, sustain: false}}
angles: [90]
