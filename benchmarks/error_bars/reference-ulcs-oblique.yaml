ships: [barzan]
inflows: {uniform: {profile: uniform, u10: 11.81}}
angles: [60]
quality: fine
cells: 1500000
