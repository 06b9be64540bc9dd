/* FLINT as a peer. Each line of input is a letter and n; each line of output is the answer.
   h: build Φn and take its height.  b: build Φn and keep it.  i: the index of the one that was kept. */
#include <flint/fmpz_poly.h>
#include <stdio.h>

int main(void) {
  fmpz_poly_t kept;
  fmpz_poly_init(kept);
  char command;
  unsigned long n;
  while (scanf(" %c %lu", &command, &n) == 2) {
    if (command == 'b') fmpz_poly_cyclotomic(kept, n);
    if (command == 'i') printf("%lu", fmpz_poly_is_cyclotomic(kept));
    if (command == 'h') {
      fmpz_poly_t phi;
      fmpz_t height;
      fmpz_poly_init(phi);
      fmpz_init(height);
      fmpz_poly_cyclotomic(phi, n);
      fmpz_poly_height(height, phi);
      fmpz_print(height);
      fmpz_clear(height);
      fmpz_poly_clear(phi);
    }
    printf("\n");
    fflush(stdout);
  }
  return 0;
}
