"""The parts of the `papers` suite. Each takes the program, and whether to be quick."""
