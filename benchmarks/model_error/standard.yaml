# The measured bodies of `shipwind validate`, on a finer grid, for the fit of the error.
name: Measured bodies at standard quality
ships: [gable-4m, gable-8m, gable-12m, gable-16m]
inflows:
  tokyo:
    {profile: power, speed_ms: 22, height_m: 10, exponent: 0.2, z0: 0.3, turbulence_intensity: 0.2}
angles: [0, 60, 90]
quality: standard
measured_loads:
  - ship: gable-4m
    file: ../../workflow/studies/measured/gable-4m.csv
    taps: ../../workflow/studies/measured/gable-4m-taps.csv
    reference_height_m: 4.7
  - ship: gable-8m
    file: ../../workflow/studies/measured/gable-8m.csv
    taps: ../../workflow/studies/measured/gable-8m-taps.csv
    reference_height_m: 8.7
  - ship: gable-12m
    file: ../../workflow/studies/measured/gable-12m.csv
    taps: ../../workflow/studies/measured/gable-12m-taps.csv
    reference_height_m: 12.7
  - ship: gable-16m
    file: ../../workflow/studies/measured/gable-16m.csv
    taps: ../../workflow/studies/measured/gable-16m-taps.csv
    reference_height_m: 16.7
