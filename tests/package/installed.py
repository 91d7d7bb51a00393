"""Usage: installed.py EXAMPLE [--bundled | --free-threaded]. Tries what pip has installed."""

import os
import re
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

import kitbound

example = sys.argv[1]
package = Path(kitbound.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert kitbound.__version__ == metadata.version("kitbound")
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()

result = kitbound.solve(example, schedule="plan.xlsx")
assert (result.status, result.value) == ("optimal", 3100), result
assert "xl/workbook.xml" in zipfile.ZipFile("plan.xlsx").namelist()
# This one is large enough for hwloc to place the threads.
reference = kitbound.reference_set(family="framinan", jobs=30)[0]
assert kitbound.solve(reference.instance(), threads=2).value == reference.optimum

done = subprocess.run(
    [Path(sys.prefix, "bin", "kitbound"), "solve", example, "--schedule", "plan.xlsx"],
    env={**os.environ, "LD_DEBUG": "libs"},
    capture_output=True,
    text=True,
    check=True,
)
assert re.search(r"optimal .*\nCost: +3100 ", done.stdout), done.stdout


def library_name(path):
    return re.match(r"[a-z_]*", Path(path).name)[0]


if "--bundled" in sys.argv:
    folder = package.with_name("kitbound.libs").resolve()
    bundled = {library_name(path) for path in folder.iterdir()}
    assert {"libexpat", "libgomp", "libhwloc", "libjansson", "libxlsxwriter"} <= bundled, bundled
    assert "libcrypto" not in bundled
    in_python = re.findall(r"/\S+\.so\S*", Path("/proc/self/maps").read_text())
    # Python may have loaded the system's expat for itself.
    in_python = [path for path in in_python if "/libexpat.so" not in path]
    needed = subprocess.check_output(["ldd", *package.glob("_core.*so")], text=True)
    assert not re.search(r"lib(expat|crypto)\.so", needed), needed
    in_command = re.findall(
        r"calling init: (\S+)", done.stderr.rpartition("transferring control")[0]
    )
    for loaded in in_python, in_command:
        copies = {Path(path).resolve() for path in loaded if library_name(path) in bundled}
        assert copies == set(folder.iterdir()), copies
    licences = [file.name for file in metadata.files("kitbound") if "bundled" in file.parts]
    assert any(name.startswith("libhwloc") for name in licences), licences
    stated = metadata.metadata("kitbound")
    assert {f"bundled/{name}" for name in licences} <= set(stated.get_all("License-File"))
    assert {"MIT", "LGPL-2.1-or-later"} <= set(stated["License-Expression"].split(" AND "))
if "--free-threaded" in sys.argv:
    assert not sys._is_gil_enabled()
    with ThreadPoolExecutor(4) as pool:
        shared = kitbound.load(example)
        assert set(pool.map(lambda _: kitbound.solve(shared, threads=1).value, range(40))) == {3100}
print("Proved the example with", package)
