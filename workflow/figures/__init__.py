"""The plots of `limits` and `rose`, and the style that they share with the report."""
