"""What every layer uses: errors, limits, caches and compiled loops."""
