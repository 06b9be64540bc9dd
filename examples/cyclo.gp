\\ cyclo from GP. The polynomials go to it in a file, as lists of numbers, so no shell sees them.
\\
\\   \r cyclo.gp
\\   cycloanalyze([x^2 + 3*x + 3, x^4 - 1])
\\
\\ gives [index, factors, orders, period] for each, or for one polynomial alone.
\\ The index is 0 where there is none, and the factors are a matrix of
\\ indexes and multiplicities.

CYCLO = "cyclo";

\\ The numbers in a row between the name of one field and the name of the next.
cyclonumbers(row, name, following) =
{
  my(part = strsplit(strsplit(row, Str("\"", name, "\":"))[2], Str("\"", following, "\":"))[1]);
  my(digits = strchr([if(c >= 48 && c <= 57, c, 32) | c <- Vec(Vecsmall(part))]));
  [eval(word) | word <- strsplit(digits, " "), word != ""];
}

cyclorow(row) =
{
  if(#strsplit(row, "\"error\":") > 1, error("cyclo: ", row));
  my(pairs = cyclonumbers(row, "factors", "cyclotomicProduct"));
  [vecsum(cyclonumbers(row, "index", "factors")),
   matrix(#pairs / 2, 2, i, j, pairs[2*i - 2 + j]),
   cyclonumbers(row, "orders", "period"),
   cyclonumbers(row, "period", "proved")[1]];
}

cycloanalyze(polynomials) =
{
  if(type(polynomials) != "t_VEC" && type(polynomials) != "t_COL", return(cycloanalyze([polynomials])[1]));
  my(lists = apply(Vecrev, polynomials));
  foreach(lists, list, foreach(list, c, if(type(c) != "t_INT" && type(c) != "t_FRAC", error("cyclo: not over Q"))));

  my(path = externstr("mktemp")[1], file = fileopen(path, "w"));
  foreach(lists, list, filewrite(file, Str(list)));
  fileclose(file);
  my(rows = externstr(Str(CYCLO, " analyze --json --format list --file '", path, "'; rm '", path, "'")));
  if(#rows != #lists, error("cyclo did not answer"));
  apply(cyclorow, rows);
}
