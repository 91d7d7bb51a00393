"""One module for each suite, found by its name.

A suite's docstring is its help. It defines `add_options(parser)` and `run(kitbound, options)`.
"""
