// The characteristic polynomial of a matrix over F_p, through its Hessenberg form.
import { add, addMultiple, dot, invert, mul, negate } from "./field";
import { allocate, at, copy, get, set, zeros } from "./memory";

function swap(array: usize, i: i32, j: i32): void {
  const kept = get(array, i);
  set(array, i, get(array, j));
  set(array, j, kept);
}

/** Makes every entry below the subdiagonal zero, by a similarity. */
function toHessenberg(matrix: usize, n: i32): void {
  const multipliers = allocate(n);
  for (let column = 0; column + 2 < n; column++) {
    const pivot = column + 1;
    let found = pivot;
    while (found < n && !get(matrix, found * n + column)) found++;
    if (found == n) continue;
    for (let j = 0; j < n; j++) swap(matrix, pivot * n + j, found * n + j);
    for (let i = 0; i < n; i++) swap(matrix, i * n + pivot, i * n + found);

    // Row i loses u_i times the pivot's row.
    const inverse = invert(get(matrix, pivot * n + column));
    for (let i = pivot + 1; i < n; i++) {
      const u = mul(get(matrix, i * n + column), inverse);
      set(multipliers, i, u);
      if (u) addMultiple(at(matrix, i * n + column), at(matrix, pivot * n + column), n - column, negate(u));
    }

    // The inverse operation: the pivot's column gains u_i times column i.
    for (let i = 0; i < n; i++) {
      const gain = dot(at(matrix, i * n + pivot + 1), at(multipliers, pivot + 1), n - pivot - 1);
      set(matrix, i * n + pivot, add(get(matrix, i * n + pivot), gain));
    }
  }
}

/** out = det(x − matrix), with n + 1 coefficients. The matrix is stored by rows, and is overwritten. */
export function characteristic(out: usize, matrix: usize, n: i32): void {
  toHessenberg(matrix, n);

  // Row m is the polynomial of the leading m × m block, by expansion along that block's last column.
  const width = n + 1;
  const blocks = zeros(width * width);
  set(blocks, 0, 1);
  for (let m = 1; m <= n; m++) {
    const current = at(blocks, m * width);
    copy(at(current, 1), at(blocks, (m - 1) * width), m);
    let subdiagonal: u32 = 1;
    for (let i = m - 1; i >= 0 && subdiagonal; i--) {
      addMultiple(current, at(blocks, i * width), i + 1, negate(mul(subdiagonal, get(matrix, i * n + m - 1))));
      if (i) subdiagonal = mul(subdiagonal, get(matrix, i * n + i - 1));
    }
  }
  copy(out, at(blocks, n * width), width);
}
