// The layout of the whole page.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useWorkspace } from "./answers";
import { AddData, Welcome } from "./parts/add-data";
import { SampleList } from "./parts/sample-list";
import { TablePanel, titleOf } from "./parts/table-panel";
import { Warnings } from "./parts/warnings";
import { EstimateTask } from "./tasks/estimate";
import { ExportTask } from "./tasks/export";
import { FitTask } from "./tasks/fit";
import { PermeabilityTask } from "./tasks/permeability";
import { ReportTask } from "./tasks/report";
import { sentence } from "./text";
import type { Step } from "./workspace";

const STEPS: [Step, string][] = [
  ["fit", "Fit a test"],
  ["estimate", "Estimate from a grading or index properties"],
  ["permeability", "Permeability"],
  ["export", "Input for my seepage program"],
  ["report", "Report"],
];

function Alerts(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <div role="alert">
      {workspace.alerts.length > 0 && (
        <div class="box alert">
          <ul>
            {workspace.alerts.map((text) => (
              <li key={text}>{sentence(text)}</li>
            ))}
          </ul>
          <button type="button" onClick={() => workspace.change(() => workspace.alerts.splice(0))}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}

function Status(): JSX.Element | null {
  const workspace = useWorkspace();
  const { progress } = workspace.engine;
  if (!workspace.isStopped && !(progress && workspace.catalogue)) return null;
  const isCounted = progress && progress.total > 2;
  return (
    <div class={workspace.isStopped ? "status" : "status late"}>
      <span role="status">{workspace.isStopped ? "Stopped. Nothing was lost." : "Working"}</span>
      {!workspace.isStopped && (isCounted ? <progress value={progress.done} max={progress.total} /> : <progress />)}
      {!workspace.isStopped && isCounted && `${progress.done} of ${progress.total}`}
      <button type="button" onClick={() => (workspace.isStopped ? workspace.change(() => {}) : workspace.stop())}>
        {workspace.isStopped ? "Go on" : "Stop"}
      </button>
    </div>
  );
}

function Tables(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <details class="tables" open={workspace.tables.length <= 8 && innerWidth > 760}>
      <summary>Tables ({workspace.tables.length})</summary>
      <ul>
        {workspace.tables.map((table, place) => (
          <li key={titleOf(table)}>
            <span>{titleOf(table)}</span>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${titleOf(table)}`}
              onClick={() => workspace.editTable(place, () => undefined)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Tasks(): JSX.Element | null {
  const workspace = useWorkspace();
  const { sample, step } = workspace;
  if (!sample) return null;
  const Task = {
    fit: FitTask,
    estimate: EstimateTask,
    permeability: PermeabilityTask,
    export: ExportTask,
    report: ReportTask,
  }[step];
  const isOfSample = step !== "report" && step !== "export";
  return (
    <>
      <nav aria-label="Tasks">
        {STEPS.map(([own, title]) => (
          <button
            type="button"
            key={own}
            id={`step-${own}`}
            aria-current={own === step ? "step" : undefined}
            onClick={() => workspace.go(own)}
          >
            {title}
          </button>
        ))}
      </nav>
      <section class="task" aria-labelledby={`step-${step}`}>
        {isOfSample && <h2>{sample.name}</h2>}
        {isOfSample && <Warnings warnings={sample.warnings} />}
        <Task key={isOfSample ? sample.name : step} sample={sample} />
      </section>
    </>
  );
}

export function Page(): JSX.Element {
  const workspace = useWorkspace();
  const isEmpty = workspace.tables.length === 0 && workspace.typed.length === 0;
  const unread = workspace.project.tables.flatMap((table, place) => (table.isRead ? [] : place));
  // Both stand at the top, which may be out of sight.
  const calls = workspace.alerts.length + unread.length;
  const before = useRef(0);
  useLayoutEffect(() => {
    if (calls > before.current) scrollTo(0, 0);
    before.current = calls;
  });
  return (
    <>
      <header>
        <h1>swcc</h1>
        <p>Soil-water characteristic curves</p>
        <p class="privacy">Works offline. Your data stay on this computer.</p>
      </header>
      <Alerts />
      {isEmpty ? (
        <Welcome />
      ) : (
        <div class="workspace">
          <aside aria-label="Project">
            <AddData />
            <SampleList />
            {workspace.tables.length > 0 && <Tables />}
          </aside>
          <main>
            {unread.map((place) => (
              <TablePanel key={place} place={place} />
            ))}
            <Tasks />
          </main>
        </div>
      )}
      <footer>swcc {workspace.catalogue?.version}. Free software under the MIT or Apache-2.0 licence.</footer>
      <Status />
    </>
  );
}
