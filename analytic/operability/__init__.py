"""At what wind a ship can no longer be held, and how often a site has that wind."""
