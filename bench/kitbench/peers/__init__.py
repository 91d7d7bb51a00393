"""Other solvers, each with its model of the problem."""
