ships: [fleet-offshore-supply-85]
inflows: {uniform: {profile: uniform, u10: 15}, log: {profile: log, u10: 15, z0: 0.5}}
angles: [110]
quality: fine
