"""cyclo from Python. One process stays open, and each polynomial goes to it as a line of numbers.

    with Cyclo() as cyclo:
        cyclo.analyze([3, 3, 1])["orders"]  # [6]
"""

import json
import subprocess
from decimal import Decimal
from fractions import Fraction
from typing import Any, Iterable, Sequence


def _text(coefficient: Any) -> str:
    """Decimal has no limit on the digits that it converts, as int has."""
    if isinstance(coefficient, float) and not coefficient.is_integer():
        raise ValueError(f"{coefficient} is a float, which may have been rounded; give a Fraction")
    exact = coefficient if isinstance(coefficient, (int, Fraction)) else _fraction(str(coefficient))
    numerator = str(Decimal(exact.numerator))
    return numerator if exact.denominator == 1 else f"{numerator}/{Decimal(exact.denominator)}"


def _fraction(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    try:
        return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))
    except ArithmeticError:
        raise ValueError(f"not a rational number: {text}") from None


class Cyclo:
    def __init__(self, command: Sequence[str] = ("cyclo",)) -> None:
        self._command = [*command, "analyze", "--json", "--format=list", "--cofactor"]
        self._start()

    def _start(self) -> None:
        self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        self._asked = 0
        self._answered = 0

    def _ask(self, line: str) -> dict[str, Any]:
        # After an interruption the old process may still owe a row, or hold half a line.
        if self._asked != self._answered or self._process.poll() is not None:
            self._process.kill()
            self._process.wait()
            self._start()

        self._asked += 1
        print(line, file=self._process.stdin, flush=True)
        reply = self._process.stdout.readline()
        if not reply:
            raise RuntimeError("cyclo has ended")
        row = json.loads(reply)
        if row.pop("line") != self._asked:
            raise RuntimeError("cyclo has answered another polynomial")
        self._answered = self._asked
        return row

    def analyze(self, coefficients: Iterable[Any]) -> dict[str, Any]:
        """For integers or fractions, constant term first. `factors` maps each index to its multiplicity."""
        row = self._ask(f"[{', '.join(map(_text, coefficients)) or 0}]")
        if "error" in row:
            raise ValueError(row["error"])
        row["period"] = int(row["period"])
        row["factors"] = {factor["index"]: factor["multiplicity"] for factor in row["factors"]}
        row["cofactor"] = [_fraction(c) for c in row["cofactor"]]
        return row

    def __enter__(self) -> "Cyclo":
        return self

    def __exit__(self, *_: object) -> None:
        if self._asked != self._answered:
            self._process.kill()
        self._process.communicate()
