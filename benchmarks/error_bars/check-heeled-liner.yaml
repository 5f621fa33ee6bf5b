ships: [fleet-passenger-liner-200]
inflows: {log: {profile: log, u10: 25, z0: 0.002}}
angles: [70]
heels: [10]
quality: fine
