#!/usr/bin/env python
"""The `kitbound` command of the Python package. It finds the program without importing that."""

import importlib.util
import os
import sys

package = importlib.util.find_spec("kitbound")
for folder in (package and package.submodule_search_locations) or []:
    program = f"{folder}/bin/kitbound"
    if os.access(program, os.X_OK):
        os.execv(program, sys.argv)
sys.exit("kitbound: the program is missing from the package; install it again")
