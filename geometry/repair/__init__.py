"""Makes a solid of a model that is not one. `mending` has the steps, and `record` tells of them."""
