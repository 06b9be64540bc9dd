\\ The power test in PARI's own arithmetic, with an exponent that depends on the degree alone.
P = 268435019;
until (isprime((P - 1) / 2) && (P + 1) % 12 == 0 && isprime((P + 1) / 12), P = precprime(P - 1));
killer(d) = my(K = 1); forprime (q = 2, d + 1, K *= q^(1 + logint(max(d^2 - d, q - 1) \ (q - 1), q))); K;
radical(f) = f = f / x^valuation(f, x); f = f / gcd(f, f'); f / content(f);
powerpoly(f, m, p) = minpoly(Mod(Mod(1, p) * x, Mod(1, p) * f)^m);
\\ 1 proves that f, square-free with f(0) != 0, is not degenerate
screen(f, p = P) = my(d = poldegree(f), g); if (d < 2, return(1)); g = powerpoly(f, killer(d), p); poldegree(g) == d && issquarefree(g);
