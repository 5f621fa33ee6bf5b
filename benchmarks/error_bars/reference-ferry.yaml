ships: [ferry]
inflows: {log: {profile: log, u10: 20, z0: 0.0002}}
angles: [45, 90]
quality: fine
cells: 1380000
