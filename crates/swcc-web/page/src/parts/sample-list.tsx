// The samples of the project, which can be sorted by any column.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWorkspace } from "../answers";
import type { Summary } from "../protocol";
import { figure } from "../text";

interface Row {
  name: string;
  summary: Summary | undefined;
}

const COLUMNS: [heading: string, key: (row: Row) => string | number | null | undefined][] = [
  ["Sample", (row) => row.name],
  ["Air entry (kPa)", (row) => row.summary?.aevKpa],
  ["RMSE", (row) => row.summary?.rmse],
  ["Warnings", (row) => (row.summary?.hasFailed ? Number.MAX_SAFE_INTEGER : row.summary?.warnings)],
];
const BY_NAME = new Intl.Collator(undefined, { numeric: true });

interface Order {
  column: number;
  sign: 1 | -1;
}

/** Rows without a value go last either way. */
function sorted(rows: Row[], order: Order | undefined): Row[] {
  const key = order && COLUMNS[order.column]?.[1];
  if (!key) return rows;
  return rows.toSorted((first, second) => {
    const [a, b] = [key(first) ?? null, key(second) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return order.sign * (typeof a === "number" && typeof b === "number" ? a - b : BY_NAME.compare(`${a}`, `${b}`));
  });
}

export function SampleList(): JSX.Element | null {
  const workspace = useWorkspace();
  const [order, setOrder] = useState<Order>();
  const rows = workspace.samples.map(({ name }) => ({ name, summary: workspace.summaries.get(name)?.summary }));
  if (rows.length < 2) return null;
  const direction = (column: number) => (order?.column === column ? order.sign : 0);
  // The list is one stop for Tab, and the arrows move in it.
  const onKeyDown = (event: KeyboardEvent) => {
    const row = (event.currentTarget as HTMLElement).closest("tr");
    const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    const button = next?.querySelector("button");
    if (!button) return;
    event.preventDefault();
    button.focus();
    button.click();
  };
  return (
    <div class="samples">
      <table>
        <caption>
          {rows.length} samples <small>with the warnings of all tasks</small>
        </caption>
        <thead>
          <tr>
            {COLUMNS.map(([heading], column) => (
              <th
                key={heading}
                class={column > 0 ? "number" : undefined}
                aria-sort={(["descending", undefined, "ascending"] as const)[direction(column) + 1]}
              >
                <button type="button" onClick={() => setOrder({ column, sign: direction(column) === 1 ? -1 : 1 })}>
                  {heading}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted(rows, order).map(({ name, summary }) => (
            <tr key={name} aria-current={name === workspace.selected}>
              <th scope="row">
                <button
                  type="button"
                  tabIndex={name === workspace.selected ? 0 : -1}
                  onKeyDown={onKeyDown}
                  onClick={() => workspace.select(name)}
                >
                  {name}
                </button>
              </th>
              <td class="number">{summary ? figure(summary.aevKpa, 3) : "…"}</td>
              <td class="number">{summary?.origin === "estimated" ? "estimate" : summary?.rmse?.toFixed(4)}</td>
              <td class="number flag">{summary?.hasFailed ? "no result" : summary?.warnings || ""}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
