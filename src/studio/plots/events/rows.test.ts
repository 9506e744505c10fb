import fc from "fast-check";
import { expect, test } from "vitest";
import { rowsInSight, scrollHeightOf, scrollTopFor } from "./rows.ts";

test("any row of up to five million can be scrolled into sight, and only a screenful is drawn", () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5_000_000 }), share, share, (count, where, from) => {
      const list = { count, rowHeight: 30, viewport: 400 };
      const row = Math.round(where * (count - 1));
      const most = Math.max(0, scrollHeightOf(list) - list.viewport);
      const scrollTop = Math.min(most, scrollTopFor(list, row, Math.round(from * most)));
      const { first, end, offset } = rowsInSight(list, scrollTop);
      const top = offset + (row - first) * 30;
      expect(top).toBeGreaterThan(-1e-6);
      expect(top + 30).toBeLessThan(400 + 1e-6);
      expect(end - first).toBeLessThanOrEqual(15);
      expect(scrollHeightOf(list)).toBeLessThan(17e6);
    }),
    { seed: 1, numRuns: 500 },
  );
});
