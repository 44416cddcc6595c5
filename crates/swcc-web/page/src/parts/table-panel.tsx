// A table as it was understood, with the fields that answer its reader's questions.

import type { JSX } from "preact";
import { useWorkspace } from "../answers";
import type { Content, Field, Preview, SampleView, TableSpec } from "../protocol";
import { sentence } from "../text";
import { options, Select, TextField } from "./fields";

const CONTENTS: Record<Content, string> = {
  retention: "retention test",
  grading: "grading",
  shrinkage: "shrinkage test",
  compression: "oedometer test",
  permeability: "permeability test",
  soils: "index properties",
  saved: "saved curves",
};

export function titleOf(table: TableSpec): string {
  return `${table.file}${table.sheet === null ? "" : `, ${table.sheet}`}: ${CONTENTS[table.content]}`;
}

function Rows({ preview, isRead }: { preview: Preview; isRead: boolean }): JSX.Element {
  const kind = (column: number) => (isRead && !preview.columns[column]?.role ? "unused" : undefined);
  return (
    <div class="scroll">
      <table class="cells">
        <thead>
          <tr>
            <th>Row</th>
            {preview.columns.map(({ heading, role, unit }, column) => (
              <th key={column} class={kind(column)}>
                {column + 1}: {heading}
                {isRead && <small>{role ? [role, unit].filter(Boolean).join(", ") : "not used"}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.rows.map(({ row, used, cells }) => (
            <tr key={row} class={isRead && !used ? "unused" : undefined}>
              <th scope="row">{isRead && !used ? `${row}, not used` : row}</th>
              {cells.map((cell, column) => (
                <td key={column} class={kind(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TablePanel({ place }: { place: number }): JSX.Element | null {
  const workspace = useWorkspace();
  const [table, view] = [workspace.tables[place], workspace.project.tables[place]];
  if (!table || !view) return null;
  const answer = (key: string) => (value: string | undefined) =>
    workspace.editTable(place, (old) => {
      const others = Object.entries(old.answers).filter(([own]) => own !== key);
      return { ...old, answers: Object.fromEntries(value === undefined ? others : [...others, [key, value]]) };
    });
  const isAsked = (field: Field) => view.questions.some((question) => question.keys.includes(field.key));
  const isShown = (field: Field) => field.isMain || isAsked(field) || field.key in table.answers;
  const input = (field: Field) => {
    const { key, label, taken } = field;
    const common = { label, option: key, isAsked: isAsked(field), value: table.answers[key], onChange: answer(key) };
    const automatic = taken === null || key in table.answers ? "automatic" : `${taken} (auto)`;
    return field.choices.length === 0 ? (
      <TextField key={key} {...common} placeholder={taken ?? undefined} />
    ) : (
      <Select key={key} {...common} empty={isAsked(field) && !view.isRead ? "choose…" : automatic}>
        {options(field.choices)}
      </Select>
    );
  };
  const owner = workspace.samples.find((sample) => sample.tables.includes(place));
  return (
    <section class={view.isRead ? "table-panel" : "table-panel unread"}>
      <h3>
        {titleOf(table)}, {view.isRead ? "as it was read" : "not read yet"}
      </h3>
      {view.questions.map(({ text }) => (
        <p key={text} class="question" role={view.isRead ? undefined : "alert"}>
          {sentence(text)}
        </p>
      ))}
      <div class="fields">
        {view.fields.filter(isShown).map(input)}
        {view.tests === 1 && (
          <TextField
            label="Belongs to sample"
            option="sample"
            value={table.answers.sample}
            placeholder={owner?.name}
            suggestions={workspace.samples.slice(0, 500).map((sample) => sample.name)}
            onChange={answer("sample")}
          />
        )}
      </div>
      {table.content !== "saved" && (
        <details>
          <summary>More ways to read it</summary>
          <div class="fields">
            <Select
              label="The table holds"
              value={table.content}
              onChange={(content) =>
                workspace.editTable(place, (old) => ({ ...old, content: content as Content, answers: {} }))
              }
            >
              {options(Object.entries(CONTENTS).filter(([content]) => content !== "saved"))}
            </Select>
            {view.fields.filter((field) => !isShown(field)).map(input)}
          </div>
        </details>
      )}
      {view.previews.map(
        (preview, i) => preview.rows.length > 0 && <Rows key={i} preview={preview} isRead={view.isRead} />,
      )}
      {view.account && <p class="hint">The first rows are shown. {view.account}.</p>}
      {!view.isRead && (
        <button type="button" onClick={() => workspace.editTable(place, () => undefined)}>
          Remove this table
        </button>
      )}
    </section>
  );
}

/** The panels of a sample's tables that hold any of these. */
export function TablePanels({ sample, contents }: { sample: SampleView; contents: Content[] }): JSX.Element {
  const places = useWorkspace().tablesOf(sample, ...contents);
  return (
    <>
      {places.map((place) => (
        <TablePanel key={place} place={place} />
      ))}
    </>
  );
}
