"""The most that Springline accepts. Each limit lies well above what a real design needs."""

UPLOAD_BYTES = 25 * 2**20
CASE_BYTES = 64 * 2**10
"""A case file, and a link once it is decompressed."""
CASE_ITEMS = 3_000
"""A case file's lines, brackets and commas together. The largest design has about 1,200."""
FAULTS = 20
"""A reader stops when it has found so many."""
LINK_CHARACTERS = 8_000
MESSAGE_ITEMS = 50_000
"""The values in one message from a page. A tap on a plot may bring the whole plot along."""
TEXT_CHARACTERS = 200
GEOSYNTHETIC_LAYERS = 4
GROUND_LAYERS = 20
STAGES = 24
PINNED_DESIGNS = 3
SWEEP_POINTS = 10_000
READING_ROWS = 50_000
MESH_UNKNOWNS = 120_000
QUEUED_JOBS = 16
JOB_SECONDS = 600
