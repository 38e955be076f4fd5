"""The dashboard and the command line. No formula lives here."""

import engine  # noqa: F401  (It keeps moved modules importable.)
