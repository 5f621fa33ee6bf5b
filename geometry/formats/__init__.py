"""Reads model files as loose triangles. `catalogue` lists the formats, `reading` opens them."""
