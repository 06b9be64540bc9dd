"""cyclo from Python. One process stays open, and each polynomial goes to it as a line of numbers.

    with Cyclo() as cyclo:
        cyclo.analyze([3, 3, 1])["orders"]  # [6]
"""

import json
import subprocess
from fractions import Fraction
from typing import Any, Iterable, Sequence


class Cyclo:
    def __init__(self, command: Sequence[str] = ("cyclo",)) -> None:
        self._process = subprocess.Popen(
            [*command, "analyze", "--json", "--format=list", "--cofactor"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def analyze(self, coefficients: Iterable[Any]) -> dict[str, Any]:
        """For integers or fractions, constant term first. `factors` maps each index to its multiplicity."""
        line = ", ".join(str(Fraction(str(c))) for c in coefficients)
        print(f"[{line}]", file=self._process.stdin, flush=True)
        reply = self._process.stdout.readline()
        if not reply:
            raise RuntimeError("cyclo has ended")

        row = json.loads(reply)
        if "error" in row:
            raise ValueError(row["error"])
        del row["line"]
        row["period"] = int(row["period"])
        row["factors"] = {factor["index"]: factor["multiplicity"] for factor in row["factors"]}
        row["cofactor"] = [Fraction(c) for c in row["cofactor"]]
        return row

    def __enter__(self) -> "Cyclo":
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()
