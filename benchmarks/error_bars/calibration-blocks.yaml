ships: [block-l200-h100, block-l667-h030]
inflows: {uniform: {profile: uniform, u10: 20}}
angles: [50]
