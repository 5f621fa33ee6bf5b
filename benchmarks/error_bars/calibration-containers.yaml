ships: [barzan-uneven]
inflows:
  uniform: {profile: uniform, u10: 12}
  log: {profile: log, u10: 12, z0: 0.0002}
angles: [0, 130]
