// What every result has: facts, tables, notes and files to download.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type TaskState, useWorkspace } from "../answers";
import { download } from "../files";
import { Plot } from "../plot/plot";
import type { Answer, Block, FileFormat, Grid, PartView, Task } from "../protocol";
import { sentence } from "../text";
import type { Step, Workspace } from "../workspace";
import { Failed, Warnings } from "./warnings";

/** MathML of the compiled part's own formulas. No text of the user's comes this way. */
export function Typeset({ markup }: { markup: string }): JSX.Element {
  const own = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    own.current?.replaceChildren(...new DOMParser().parseFromString(markup, "text/html").body.childNodes);
  }, [markup]);
  return <span ref={own} />;
}

/** A value, and what qualifies it after a comma. */
function Headline({ text }: { text: string }): JSX.Element {
  const [value, ...rest] = text.split(", ");
  return (
    <>
      <strong class="headline">{value}</strong>
      {rest.map((clause) => `, ${clause}`)}
    </>
  );
}

/** In a leading list the second value is the main result. */
export function Table({ grid, isLeading }: { grid: Omit<Grid, "kind">; isLeading?: boolean }): JSX.Element | null {
  const kind = (column: number) => (grid.numeric[column] ? "number" : undefined);
  if (grid.headings.length === 0) {
    return grid.rows.length === 0 ? null : (
      <dl>
        {grid.rows.map(([label, value = ""], place) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{isLeading && place === 1 ? <Headline text={value} /> : value}</dd>
          </div>
        ))}
      </dl>
    );
  }
  return (
    <div class="scroll">
      <table>
        <thead>
          <tr>
            {grid.headings.map((heading, column) => (
              <th key={column} class={kind(column)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {grid.rows.map((row, place) => (
            <tr key={place}>
              {row.map((cell, column) => (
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

function Shown({ block }: { block: Block }): JSX.Element | null {
  switch (block.kind) {
    case "heading":
      return <h4>{block.text}</h4>;
    case "text":
      return <p>{block.text}</p>;
    case "math":
      return (
        <p>
          <Typeset markup={block.markup} />
        </p>
      );
    case "code":
      return <code>{block.text}</code>;
    case "table":
      return <Table grid={block} />;
    case "warnings":
      return <Warnings warnings={block.warnings.map((text) => ({ text, option: null }))} />;
    case "plot":
      return <Plot figure={block.figure} />;
  }
}

/** The further tables of a result, and its notes. */
export function More({ part }: { part: PartView }): JSX.Element {
  return (
    <>
      {part.more.map((block, place) => (
        <Shown key={place} block={block} />
      ))}
      {part.notes.length > 0 && (
        <details>
          <summary>For the record</summary>
          {part.notes.map((note) => (
            <p key={note.text} class="hint">
              {sentence(note.text)}
            </p>
          ))}
        </details>
      )}
    </>
  );
}

/** A result that has no choices of its own. */
export function Part(props: { title: string; answer: Answer<PartView> | null | undefined }): JSX.Element | null {
  if (!props.answer) return null;
  const { ok: part, failure } = props.answer;
  return (
    <section class="part">
      <h3>{props.title}</h3>
      <Failed failure={failure} />
      {part && <Table grid={part.facts} />}
      {part && <Warnings warnings={part.warnings} />}
      {part?.figures[0] && <Plot figure={part.figures[0]} />}
      {part && <More part={part} />}
    </section>
  );
}

/** Dims what is about to be replaced, and says why a choice was not taken. */
export function Frame({ state, children }: { state: TaskState; children: ComponentChildren }): JSX.Element {
  return (
    <div class="frame" aria-busy={state.isStale}>
      <Failed failure={state.failure} />
      <Failed failure={state.refusal} title="That change was not made" />
      {children}
    </div>
  );
}

/** Downloads a text that the worker is still to make. */
async function save(workspace: Workspace, name: string, pending: Promise<Answer<string> | undefined>): Promise<void> {
  const answer = await pending;
  if (answer?.failure) workspace.change(() => workspace.alerts.push(answer.failure.text));
  else if (answer) download(name, answer.ok);
}

const FORMATS: Record<FileFormat, string> = { svg: "Plot (SVG)", csv: "Table (CSV)", json: "Saved result (JSON)" };

export function Next({ step, text }: { step: Step; text: string }): JSX.Element {
  const workspace = useWorkspace();
  const go = () => {
    workspace.go(step);
    document.getElementById(`step-${step}`)?.focus();
  };
  return (
    <button type="button" class="main" onClick={go}>
      {text} →
    </button>
  );
}

export function Downloads(props: { task: Task; sample: string; part: PartView; children: JSX.Element }): JSX.Element {
  const workspace = useWorkspace();
  const { task, sample } = props;
  const get = (format: FileFormat) => {
    const call = { op: "file", task, format, sample, choices: workspace.choicesOf(sample) } as const;
    return save(workspace, `${sample}-${task}.${format}`, workspace.engine.call(workspace.tables, call));
  };
  return (
    <div class="buttons downloads">
      <span>Download</span>
      {props.part.formats.map((format) => (
        <button type="button" key={format} onClick={() => get(format)}>
          {FORMATS[format]}
        </button>
      ))}
      {props.children}
    </div>
  );
}
