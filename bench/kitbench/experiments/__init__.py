"""The parts of the `papers` suite. Each defines `run(kitbound, quick)`."""
