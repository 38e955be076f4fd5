"""The solvers. Each takes a design, or its own frozen input, and gives a frozen result."""
