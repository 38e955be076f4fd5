"""The ways in which an embankment on columns can fail, and the least safe of them."""
