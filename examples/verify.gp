\\ Re-proves rows of `cyclo analyze --json` from the definitions, in PARI alone.
\\
\\   \r verify.gp
\\   verify(x^2 + 3*x + 3, row)              \\ row is one line of JSON, as a string
\\   verifyfiles("polynomials", "rows")     \\ a file of GP expressions, and the rows for its lines
\\
\\ Each verdict is "proved", or starts with "wrong" or with "too large".

\\ The resultant for the orders has degree d^2 - d, for d distinct non-zero roots.
MAX_ROOTS = 60;
MAX_DEGREE = 5000;

\\ The [k, m] for which Phi_k divides f exactly m > 0 times. Below 2 * 10^8, k < 6 phi(k).
cyclotomicdivisors(f) =
{
  my(found = List(), point = 2, value);
  f = f / content(f);
  while(!subst(f, 'x, point), point++);
  value = subst(f, 'x, point);
  for(k = 1, 6 * poldegree(f),
    \\ By Gauss's lemma, a factor's value at an integer divides that of f.
    if(eulerphi(k) > poldegree(f) || value % polcyclo(k, point), next);
    my(m = valuation(f, polcyclo(k)));
    if(m, listput(found, [k, m])));
  Vec(found);
}

\\ The roots of Res_y(g(y), g(xy)) are the ratios of the roots of g.
ratioorders(g) =
{
  if(poldegree(g) < 2, return([]));
  my(ratios = polresultant(subst(g, 'x, 'y), subst(g, 'x, 'x * 'y), 'y));
  [pair[1] | pair <- cyclotomicdivisors(ratios / ('x - 1)^poldegree(g))];
}

json(truth) = if(truth, "true", "false");

\\ The fields that the row must have, each as cyclo spells it.
fields(f, factors, orders) =
{
  my(product = #factors && f == prod(i = 1, #factors, polcyclo(factors[i][1])^factors[i][2]));
  my(index = if(product && #factors == 1 && factors[1][2] == 1, factors[1][1], "null"));
  my(listed = [Str("{\"index\":", pair[1], ",\"multiplicity\":", pair[2], "}") | pair <- factors]);
  [Str("\"degree\":", poldegree(f), ",\"index\":", index, ","),
   Str("\"factors\":[", strjoin(listed, ","), "]"),
   Str("\"cyclotomicProduct\":", json(product)),
   Str("\"degenerate\":", json(#orders)),
   Str("\"orders\":[", strjoin(orders, ","), "]"),
   Str("\"period\":\"", lcm(orders), "\"")];
}

verify(f, row) =
{
  f = Pol(Vec(f), 'x);
  if(!f, return("wrong: the zero polynomial has no row"));
  if(poldegree(f) > MAX_DEGREE, return(Str("too large: the degree is above ", MAX_DEGREE)));
  my(g = f / gcd(f, f'));
  g = g / 'x^valuation(g, 'x);
  if(poldegree(g) > MAX_ROOTS, return(Str("too large: there are more than ", MAX_ROOTS, " distinct roots")));

  my(compact = strjoin(strsplit(row, " ")));
  foreach(fields(f, cyclotomicdivisors(f), ratioorders(g)), field,
    if(#strsplit(compact, field) != 2, return(Str("wrong: it should have ", field))));
  "proved";
}

verifyfiles(polynomials, rows) =
{
  my(F = readvec(polynomials), R = readstr(rows));
  if(#F != #R, error("there are ", #F, " polynomials and ", #R, " rows"));
  vector(#F, i, verify(F[i], R[i]));
}
