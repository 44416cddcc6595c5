// The report of the whole project.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useAnswer, useWorkspace } from "../answers";
import { download } from "../files";
import { Checkbox, TextField } from "../parts/fields";
import { Failed } from "../parts/warnings";
import type { ReportOptions } from "../protocol";

const DETAILS = [
  ["title", "Title"],
  ["project", "Project"],
  ["client", "Client"],
  ["author", "Prepared by"],
  ["date", "Date"],
] as const;

export function ReportTask(): JSX.Element {
  const workspace = useWorkspace();
  const chosen = workspace.reportOptions;
  const { answer, isStale } = useAnswer({ op: "report", choices: workspace.allChoices, options: chosen } as const);
  const view = answer?.ok;
  const html = view?.html;
  const frame = useRef<HTMLIFrameElement>(null);
  // Without a base of its own, the links of its summary would lead to this page.
  const preview = html?.replace("<head>", '<head><base href="about:srcdoc">');

  // A click on a button also ends the typing in a field, so the report that it means may be still to come.
  const wanted = useRef<string | undefined>(undefined);
  const name = chosen.project ?? "swcc";
  const actions = new Map([
    ["Download the report", () => html && download(`${name}-report.html`, html)],
    ["Summary (CSV)", () => view && download(`${name}-summary.csv`, view.csv)],
    ["All curves (JSON)", () => view && download(`${name}-curves.json`, view.json)],
  ]);
  const actIfReady = () => {
    if (isStale || wanted.current === undefined) return;
    actions.get(wanted.current)?.();
    wanted.current = undefined;
  };
  useLayoutEffect(actIfReady);
  const ask = (action: string) => {
    wanted.current = action;
    actIfReady();
  };
  const set = (changes: Partial<ReportOptions>) => workspace.change(() => Object.assign(chosen, changes));
  return (
    <div class="frame" aria-busy={isStale}>
      <h2>Report of the project</h2>
      <div class="fields">
        {DETAILS.map(([key, label]) => (
          <TextField key={key} label={label} value={chosen[key]} onChange={(text) => set({ [key]: text })} />
        ))}
      </div>
      <Checkbox
        label="Include the predicted permeability of samples for which nothing was measured or given"
        checked={chosen.predicted}
        onChange={(predicted) => set({ predicted })}
      />
      <Failed failure={answer?.failure} />
      {answer?.ok && !html && <p class="box">No sample has a result yet.</p>}
      {html && (
        <>
          <div class="buttons downloads">
            {[...actions.keys()].map((action, place) => (
              <button type="button" key={action} class={place === 0 ? "main" : undefined} onClick={() => ask(action)}>
                {action}
              </button>
            ))}
            <button
              type="button"
              aria-disabled={isStale}
              onClick={() => isStale || frame.current?.contentWindow?.print()}
            >
              Print, or save as PDF
            </button>
          </div>
          <iframe ref={frame} srcdoc={preview} title="The report" sandbox="allow-same-origin allow-modals" />
        </>
      )}
    </div>
  );
}
