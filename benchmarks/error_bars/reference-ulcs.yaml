ships: [barzan]
inflows: {uniform: {profile: uniform, u10: 11.81}}
angles: [0, 90]
quality: fine
cells: 1350000
