ships: [fleet-cargo-loaded-90]
inflows: {uniform: {profile: uniform, u10: 15}, log: {profile: log, u10: 15, z0: 0.02}}
angles: [65]
quality: fine
