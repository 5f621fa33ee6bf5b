# A low-rise building without eaves of Tokyo Polytechnic University's aerodynamic database (Quan,
# Tamura, Matsui, Cao and Yoshida, 2007), at full scale. Its ridge runs along the ship's length.
# Published: 40 x 16 m, with walls of 16 m and a roof pitch of 10 degrees.
name: gable-16m
parts:
  - box: {x: [-20, 20], y: [-8, 8], z: [-1, 16], role: hull}
  - superstructure: {x: [-20, 20], y: [-8, 8], z: [16, 17.41], top_y: [-0.01, 0.01]}
