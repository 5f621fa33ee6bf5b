ships: [fleet-car-carrier-200]
inflows: {uniform: {profile: uniform, u10: 15}, log: {profile: log, u10: 15, z0: 0.02}}
angles: [35, 180]
quality: fine
