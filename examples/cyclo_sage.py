"""cyclo from Sage, with cyclo.py beside this file.

    sage: from cyclo_sage import Cyclo, analyze
    sage: R.<x> = QQ[]
    sage: analyze(Cyclo(), (x^2 + 1) * (x - 3))["factors"]
    [(x^2 + 1, 1)]
"""

from typing import Any

from sage.all import QQ, ZZ, Expression, Polynomial

from cyclo import Cyclo


def _polynomial(f: Any) -> Any:
    """Over any other ring the coefficients would be taken for rationals, and another question answered."""
    if hasattr(f, "charpoly"):
        f = f.charpoly()
    elif isinstance(f, Expression):
        f = f.polynomial(QQ)
    if not isinstance(f, Polynomial):
        raise TypeError(f"expected a polynomial in one variable, but received an element of {f.parent()}")
    if f.base_ring() not in (ZZ, QQ):
        raise TypeError(f"expected a polynomial over ZZ or QQ, but received one over {f.base_ring()}")
    return f


def analyze(cyclo: Cyclo, f: Any) -> dict[str, Any]:
    """For a polynomial, a symbolic one or a square matrix, over ZZ or QQ. The results are in f's own ring."""
    f = _polynomial(f)
    ring = f.parent()
    row = cyclo.analyze(f.list())
    row["factors"] = [(ring.cyclotomic_polynomial(k), m) for k, m in row["factors"].items()]
    row["cofactor"] = ring([ring.base_ring()(c.numerator) / c.denominator for c in row["cofactor"]])
    return row
