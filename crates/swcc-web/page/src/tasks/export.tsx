// Input for my seepage program.

import { Fragment, type JSX } from "preact";
import { useAnswer, useWorkspace } from "../answers";
import { download } from "../files";
import { Checkbox, options, Select } from "../parts/fields";
import { Next, Table } from "../parts/result";
import { Failed, Warnings } from "../parts/warnings";
import type { Choices, ExportOptions, SampleView } from "../protocol";
import { sentence, toggled } from "../text";
import { Ksat, Property } from "./properties";

const PROGRAMS: [string, string][] = [
  ["seep-w", "SEEP/W"],
  ["plaxis", "PLAXIS"],
  ["hydrus", "HYDRUS"],
  ["flac", "FLAC"],
  ["opengeosys", "OpenGeoSys"],
];
const UNITS = [
  ["length_unit", "Length", ["m", "cm", "mm", "ft"]],
  ["time_unit", "Time", ["s", "min", "h", "day"]],
  ["pressure_unit", "Pressure", ["kPa", "Pa", "psf"]],
] as const;
/** With more materials, each one's values are set under Permeability. */
const MOST_FIELDS = 8;

export function ExportTask({ sample }: { sample: SampleView }): JSX.Element {
  const workspace = useWorkspace();
  const chosen = workspace.exportOptions;
  const names = workspace.materials ?? [sample.name];
  const samples = names.map((name): [string, Choices] => [name, workspace.choicesOf(name)]);
  const { answer, isStale } = useAnswer({ op: "export", samples, options: chosen } as const);
  const view = answer?.ok;
  const set = (changes: Partial<ExportOptions>) => workspace.change(() => Object.assign(chosen, changes));
  const take = (materials: string[]) => workspace.change(() => Object.assign(workspace, { materials }));
  const fieldsOf = (own: SampleView) => {
    const isAsked = (name: string) =>
      answer?.failure?.option === name && answer.failure.text.startsWith(`${own.name}: `);
    const isShown = (name: string) => isAsked(name) || workspace.choicesOf(own.name).properties?.[name] !== undefined;
    const common = { sample: own, isNamed: names.length > 1 };
    return (
      <Fragment key={own.name}>
        <Ksat {...common} />
        {["dry_density", "porosity"].filter(isShown).map((name) => (
          <Property key={name} {...common} name={name} isAsked={isAsked(name)} />
        ))}
      </Fragment>
    );
  };
  const all = workspace.samples;
  const headings = ["material", "curve", "permeability function", "ksat"];
  return (
    <div class="frame" aria-busy={isStale}>
      <h2>{names.length === 1 ? names[0] : `${names.length} materials`}</h2>
      <div class="fields">
        <Select label="Program" value={chosen.to} onChange={(to) => set({ to })}>
          {options(PROGRAMS)}
        </Select>
        {UNITS.map(([key, label, units]) => (
          <Select
            key={key}
            label={label}
            option={key}
            empty="its usual unit"
            value={chosen[key]}
            onChange={(unit) => set({ [key]: unit })}
          >
            {options([...units])}
          </Select>
        ))}
      </div>
      <div class="fields">
        {names.length <= MOST_FIELDS && all.filter((own) => names.includes(own.name)).map(fieldsOf)}
      </div>
      <Checkbox
        label="Refit as van Genuchten, in place of a table, where the program lacks the model"
        checked={chosen.refit === true}
        onChange={(refit) => set({ refit })}
      />
      {all.length > 1 && (
        <details>
          <summary>Several samples in one file</summary>
          <p class="hint">The materials are numbered in the order in which you tick them.</p>
          <button type="button" onClick={() => take(all.map((own) => own.name))}>
            Take all
          </button>
          <div class="scroll points">
            {all.map(({ name }) => (
              <Checkbox
                key={name}
                label={name}
                checked={names.includes(name)}
                onChange={() => take(toggled(names, name))}
              />
            ))}
          </div>
        </details>
      )}
      <Failed failure={answer?.failure} />
      {view && (
        <>
          <Warnings warnings={view.warnings} />
          <Table grid={{ headings, rows: view.materials, numeric: [] }} />
          {view.advice.map((line) => (
            <p key={line}>{sentence(line)}</p>
          ))}
          <div class="buttons downloads">
            <button type="button" aria-disabled={isStale} onClick={() => isStale || download(view.fileName, view.text)}>
              Download {view.fileName}
            </button>
            <Next step="report" text="Report" />
          </div>
          <textarea
            class="output"
            aria-label="The text for the program"
            readOnly
            rows={16}
            wrap="off"
            value={view.text}
          />
        </>
      )}
    </div>
  );
}
