ships: [ferry]
inflows:
  uniform: {profile: uniform, u10: 20}
  log: {profile: log, u10: 20, z0: 0.0002}
angles: [120]
