# The simplified UASC Barzan of the ULCS paper, laden.
# Published (Van Zwijsvoorde et al. 2019, Table 6): length 400 m, beam 58.6 m, height 56.1 m,
# draught 14.5 m, bow 16.1 m high, side area 17,100 m2, front area 3,287 m2.
# Assumed: the whole lengthwise arrangement, after the usual twin-island layout. The height of
# the stacks follows from the side area. The paper shows the arrangement only in a figure, which
# was not available.
name: barzan
ship_type: container_ship_loaded
draught_m: 14.5
particulars: {length_pp_m: 400, mast_groups: 0}
parts:
  - hull: {x: [-200, 200], y: [-29.3, 29.3], z: [-14.5, 16.1], bow: pointed, bow_length: 28}
  - box: {x: [-200, 172], y: [-29.3, 29.3], z: [16.1, 44.0]}  # stacks
  - box: {x: [46, 60], y: [-29.3, 29.3], z: [16.1, 56.1], role: bridge}
  - box: {x: [-122, -110], y: [-12, 12], z: [16.1, 53.1]}  # funnel
