"""A reader for each format of ground file, and what they share."""
