"""Running the kitbound program."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from kitbench.families import Family
from kitbench.processes import run_timed
from kitbench.results import Instance, Result


@dataclass(frozen=True)
class Kitbound:
    program: str
    folder: Path  # for files that last as long as the suite

    def version(self) -> str:
        return run_timed([self.program, "--version"])[0].strip()

    def generate(self, family: Family, jobs: int, count: int | None) -> list[Instance]:
        instances = [self.generate_one(recipe) for recipe in family.recipes(jobs, count)]
        return [replace(instance, busy_until=family.busy_until) for instance in instances]

    def generate_one(self, recipe: str) -> Instance:
        """The instance is named by the options that generate it again."""
        path = self.folder / f"{recipe.replace('--', '').replace(' ', '_')}.csv"
        path.write_text(run_timed([self.program, "generate", *recipe.split()])[0])
        return Instance(recipe, path)

    def solve(
        self,
        instance: Instance,
        threads: int,
        time_limit: float,
        method: str = "exact",
        with_statistics: bool = False,
        parameters: str = "",
        certificate: Path | None = None,
        more: Sequence[str] = (),
    ) -> Result:
        command = [*self.solve_command(instance, threads, time_limit, method), *more]
        if parameters:
            command += ["--parameters", parameters]
        if certificate:
            command += ["--certificate", str(certificate)]
        output, seconds = run_timed([*command, "--stats"] if with_statistics else command)
        answer = json.loads(output)
        return instance.record(
            Result(
                solver=" ".join(["kitbound", method, *parameters.split(), *more]),
                sequence=answer["sequence"],
                value=answer["value"],
                lower_bound=answer["lower_bound"],
                own_seconds=answer["seconds"],
                process_seconds=seconds,
                nodes=answer["nodes"],
                statistics=answer.get("statistics", {}),
            )
        )

    def study(self, instances: Sequence[Instance], *options: str) -> Any:
        """The JSON of `kitbound gap`, once every order and bound in it has been checked."""
        by_path = {str(instance.path): instance for instance in instances}
        answer = json.loads(run_timed([self.program, "gap", *by_path, "--json", *options])[0])
        for row in answer["files"] + answer["runs"]:
            solver = f"kitbound {row.get('method', 'gap')}"
            bound, seconds = row.get("lower_bound", 0), row["seconds"] or 0
            result = Result(solver, row["sequence"], row["value"], bound, seconds, seconds)
            by_path[row["file"]].record(result)
        return answer

    def peak_bytes(
        self, instance: Instance, threads: int, time_limit: float, method: str = "exact"
    ) -> int:
        return self.run_weighed(self.solve_command(instance, threads, time_limit, method))[2]

    def run_weighed(self, command: list[str]) -> tuple[str, float, int]:
        """The command's output, its seconds, and its peak memory in bytes."""
        # A child's peak starts from its parent's size, so the parent is GNU time and not Python.
        report = self.folder / "peak-kibibytes"
        output, seconds = run_timed(["time", "--format=%M", f"--output={report}", *command])
        return output, seconds, int(report.read_text()) * 1024

    def solve_command(
        self, instance: Instance, threads: int, time_limit: float, method: str
    ) -> list[str]:
        limits = ["--threads", str(threads), "--time-limit", f"{time_limit:f}"]
        options = ["--method", method, "--json", "--quiet", *limits]
        options += ["--objective", instance.objective] if instance.objective else []
        options += [f"--busy-until={name}={time}" for name, time in instance.busy_until.items()]
        return [self.program, "solve", str(instance.path), *options]
