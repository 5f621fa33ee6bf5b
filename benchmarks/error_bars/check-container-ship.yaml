ships: [fleet-container-ship-loaded-170]
inflows: {uniform: {profile: uniform, u10: 15}, log: {profile: log, u10: 15, z0: 0.002}}
angles: [0]
quality: fine
