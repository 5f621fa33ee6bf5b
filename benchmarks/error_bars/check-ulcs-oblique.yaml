ships: [barzan]
inflows: {uniform: {profile: uniform, u10: 11.81}}
angles: [30]
quality: fine
