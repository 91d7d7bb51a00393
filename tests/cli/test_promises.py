"""What was released keeps working. tests/fixtures/released has the records of each release.

tests/python/test_promises.py checks the records of the Python package.
"""

import json
import os
import re
import shlex
import subprocess

import openpyxl
from program import FIXTURES, KITBOUND, ROOT, ProgramTest, run

RELEASED = FIXTURES / "released"
# The library hands these out by pointer, so they may gain members at the end.
MAY_GROW = {
    "kb_outcome",
    "kb_progress",
    "kb_entry",
    "kb_statistic",
    "kb_option_info",
    "kb_method_info",
    "kb_parameter_info",
    "kb_advice",
    "kb_standing",
}


def as_released(text):
    return re.sub(r"\b(kb_|KB_)", r"old_\1", text)


def layout_checks(name, body):
    if name not in MAY_GROW:
        yield f"sizeof({name}) == sizeof(old_{name})"
    for declaration in body.split(";")[:-1]:
        member = re.search(r"(\w+)(\)\(.*|\[.*)?$", declaration)[1]
        yield f"offsetof({name}, {member}) == offsetof(old_{name}, {member})"
        pointer = re.sub(rf"\b{member}\b", "(*)", declaration, count=1)
        yield f"_Generic(&(({name} *)0)->{member}, {pointer}: 1)"


def program_that_relies_on(declarations):
    """C that compiles and links only if every declaration still holds."""
    lines = ["#include <kitbound/kitbound.h>"]
    checks = []
    functions = []
    for line in declarations.splitlines()[1:]:
        if "{" not in line:
            lines.append(line)  # C refuses to declare a name again with another type
            functions += [] if line.startswith("typedef") else re.findall(r"(kb_\w+)\(", line)
        elif struct := re.fullmatch(r"typedef struct \{(.*)\} (\w+);", line):
            lines.append(f"typedef struct {{{struct[1]}}} old_{struct[2]};")
            checks += layout_checks(struct[2], struct[1])
        else:
            lines.append(as_released(line))
            checks += [f"(int){name} == old_{name}" for name in re.findall(r"KB_\w+", line)]
    lines += [f'_Static_assert({check}, "");' for check in checks]
    lines += [f"void (*use_{name})(void) = (void (*)(void)){name};" for name in functions]
    return "\n".join([*lines, "int main(void) { return 0; }"])


def members_of(value, path=""):
    if isinstance(value, dict):
        return {found for key in value for found in members_of(value[key], f"{path}.{key}")}
    if isinstance(value, list):
        return {found for item in value for found in members_of(item, f"{path}[]")}
    return {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}


def run_example(line, stdin=""):
    command = [KITBOUND, *shlex.split(line)]
    return subprocess.run(
        command, input=stdin, capture_output=True, text=True, check=False, cwd=ROOT / "examples"
    )


class Promises(ProgramTest):
    def records(self, suffix):
        found = [path.read_text() for path in RELEASED.glob(f"*.{suffix}")]
        self.assertTrue(found)
        return found

    def build(self, declarations):
        command = [os.environ["CC"], "-std=c11", "-I", ROOT / "include", "-x", "c", "-", "-x"]
        command += ["none", os.environ["KITBOUND_LIBRARY"], "-Wl,--allow-shlib-undefined"]
        command += ["-o", self.folder() / "user"]
        source = program_that_relies_on(declarations)
        return subprocess.run(command, input=source, capture_output=True, text=True, check=False)

    def test_functions_structs_and_constants_stay(self):
        for declarations in self.records("declarations"):
            built = self.build(declarations)
            self.assertEqual(built.returncode, 0, built.stderr)

    def test_each_kind_of_break_is_noticed(self):
        declarations = (RELEASED / "3d47a9d.declarations").read_text()
        for before, after in [
            ("kb_version(", "kb_gone("),
            ("kb_options_free(kb_options *options", "kb_options_free(int options"),
            ("KB_STOP_GAP = 2", "KB_STOP_GAP = 9"),
            ("kb_decimal start; kb_decimal end;", "kb_decimal end; kb_decimal start;"),
            ("double gap;", "int64_t gap;"),
            (" kb_decimal value; } kb_proven", " } kb_proven"),
        ]:
            with self.subTest(after):
                self.assertIn(before, declarations)
                self.assertNotEqual(self.build(declarations.replace(before, after)).returncode, 0)

    def test_flags_and_their_choices_stay(self):
        for record in map(json.loads, self.records("json")):
            for command, flags in record["flags"].items():
                parsed = run_example(f"{command} {flags} --help")
                self.assertEqual(parsed.returncode, 0, parsed.stderr)

    def test_json_keys_and_exit_statuses_stay(self):
        for record in map(json.loads, self.records("json")):
            for case in record["runs"]:
                with self.subTest(case["command"]):
                    ended = run_example(case["command"], case["input"])
                    lines = ended.stdout.splitlines() if "--json" in case["command"] else []
                    found = members_of([json.loads(line) for line in lines])
                    self.assertEqual(set(case["members"].split(", ")) - found - {""}, set())
                    self.assertEqual(ended.returncode, case["status"])

    def test_a_released_workbook_gives_the_workbook_that_it_gave(self):
        plan = self.folder() / "plan.xlsx"
        options = ("--plan-start=2027-01-04T08:00", "--machines=Body (h),Chassis (h)")
        options += ("--times=per-piece", "--working-hours=Mon-Fri 08:00-12:00", "--schedule", plan)
        done = run("solve", "ec8435a-orders.xlsx", *options, cwd=RELEASED)
        self.assertEqual(done.returncode, 0, done.stderr)
        old, new = map(openpyxl.load_workbook, (RELEASED / "ec8435a-plan.xlsx", plan))
        for label in ("Status", "Cost"):
            self.assertEqual(dict(new["Summary"].values)[label], dict(old["Summary"].values)[label])
        for sheet in old.worksheets[1:]:
            columns = set(zip(*new[sheet.title].values, strict=True))
            self.assertLessEqual(set(zip(*sheet.values, strict=True)), columns)
