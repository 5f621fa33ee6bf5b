ships: [fleet-tanker-ballast-183]
inflows: {uniform: {profile: uniform, u10: 15}, log: {profile: log, u10: 15, z0: 0.002}}
angles: [90]
quality: fine
cells: 1380000
