import type { Matrix } from "../../wasm/client/lab.ts";

/** One row of a matrix part way through its reduction. */
export interface Row {
  bits: Uint8Array;
  /** The column that this row has cleared in all others, or −1 if its turn has not come. */
  pivot: number;
  /** Its part in the latest pivot. */
  role: "added" | "changed" | "";
}

/**
 * Plays back the first `count` pivots that the solver recorded. Rows that have had their turn come
 * first, in order of column, which makes the staircase of an echelon form.
 */
export function rowsAfter(matrix: Matrix, count: number): Row[] {
  const rows = matrix.rows.map((bits): Row => ({ bits, pivot: -1, role: "" }));
  const done: Row[] = [];
  for (const { row, column, cleared } of matrix.pivots.slice(0, count)) {
    const source = rows[row];
    if (!source) continue;
    const latest = done.push(source) === count;
    Object.assign(source, { pivot: column, role: latest ? "added" : "" });
    for (const target of Array.from(cleared, (index) => rows[index])) {
      if (!target) continue;
      target.bits = target.bits.map((bit, c) => bit ^ (source.bits[c] ?? 0));
      if (latest) target.role = "changed";
    }
  }
  return [...done.sort((a, b) => a.pivot - b.pivot), ...rows.filter(({ pivot }) => pivot < 0)];
}
