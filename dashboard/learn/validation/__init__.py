"""Reference values against ours."""
