ships: [block-l667-h030]
inflows: {uniform: {profile: uniform, u10: 20, turbulence_intensity: 0.01, sustain: false}}
angles: [90]
quality: fine
