"""Problems with exact solutions, solved with the same elements and steps as an embankment."""
