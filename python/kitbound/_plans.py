"""The part of a result's JSON that holds the plan, as Python's own types."""

from __future__ import annotations

import datetime
from typing import Any

from kitbound._rows import Rows, parse_json

# Only a later plan needs these.
_NOT_IN_ROWS = ("breaks", "duration", "columns")


def _convert_dates(node: object) -> None:
    if isinstance(node, list):
        for item in node:
            _convert_dates(item)
    elif isinstance(node, dict):
        for key, value in node.items():
            if key.endswith("_at") and value is not None:
                node[key] = datetime.datetime.fromisoformat(value)
            elif key not in _NOT_IN_ROWS and isinstance(value, list | dict):
                _convert_dates(value)


def parse_plan(text: bytes) -> dict[str, Any]:
    plan = parse_json(text)
    if "plan_start" in plan:
        _convert_dates(plan)
    for key in ("machines", "late") if "summary" in plan else ():
        plan["summary"][key] = Rows(plan["summary"][key])
    return plan


def _rows(entries: list[dict[str, Any]], columns: list[dict[str, str]]) -> Rows:
    """All rows get all keys, and one of the sheet's headings must not hide one of ours."""
    found = dict.fromkeys(key for entry in entries for key in entry)
    keys = [key for key in found if key not in _NOT_IN_ROWS]
    return Rows(
        {key: entry.get(key) for key in keys}
        | {f"{name} (sheet)" if name in keys else name: cell for name, cell in cells.items()}
        for entry, cells in zip(entries, columns, strict=True)
    )


def job_rows(plan: dict[str, Any]) -> Rows:
    return _rows(plan["jobs"], [job.get("columns", {}) for job in plan["jobs"]])


def operation_rows(plan: dict[str, Any]) -> Rows:
    of_jobs = {job["job"]: job.get("columns", {}) for job in plan["jobs"]}
    columns = [
        of_jobs[entry.get("product", entry["job"])] | entry.get("columns", {})
        for entry in plan["schedule"]
    ]
    return _rows(plan["schedule"], columns)
