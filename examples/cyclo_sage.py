"""cyclo from Sage, with cyclo.py beside this file.

    sage: from cyclo_sage import Cyclo, analyze
    sage: R.<x> = QQ[]
    sage: analyze(Cyclo(), (x^2 + 1) * (x - 3))["factors"]
    [(x^2 + 1, 1)]
"""

from typing import Any

from cyclo import Cyclo


def analyze(cyclo: Cyclo, f: Any) -> dict[str, Any]:
    """For a polynomial over ZZ or QQ, or a square matrix. The factors and the cofactor are in f's own ring."""
    if hasattr(f, "charpoly"):
        f = f.charpoly()
    ring = f.parent()
    row = cyclo.analyze(f.list())
    row["factors"] = [(ring.cyclotomic_polynomial(k), m) for k, m in row["factors"].items()]
    row["cofactor"] = ring([ring.base_ring()(c.numerator) / c.denominator for c in row["cofactor"]])
    return row
