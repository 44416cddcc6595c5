// Estimate from a grading or index properties.

import type { JSX } from "preact";
import { useTask, useWorkspace } from "../answers";
import { FileButton } from "../parts/add-data";
import { options, QuantityField, Select, TextField } from "../parts/fields";
import { Downloads, Frame, More, Next, Part, Table } from "../parts/result";
import { TablePanels } from "../parts/table-panel";
import { Failed, Warnings } from "../parts/warnings";
import { Plot } from "../plot/plot";
import type { Estimate, SampleView } from "../protocol";
import { figure } from "../text";
import { Parameters } from "./parameters";
import { PROPERTY_KEYS, Property, SpecificGravity } from "./properties";

const MAIN_FIELDS = 6;
const MEASURED_AT = ["33kPa", "1500kPa"];

function Properties({ sample }: { sample: SampleView }): JSX.Element {
  const workspace = useWorkspace();
  const choices = workspace.choicesOf(sample.name);
  const property = (name: string) => <Property key={name} sample={sample} name={name} />;
  const point = (at: string) => {
    const isOwn = (point: string) => point.startsWith(`${at}=`);
    const others = choices.water_content?.filter((own) => !isOwn(own)) ?? [];
    return (
      <QuantityField
        key={at}
        label={`Water by volume at ${at.replace("k", " k")}`}
        units={["%"]}
        value={choices.water_content?.find(isOwn)?.split("=")[1]}
        onChange={(value) => workspace.amend({ water_content: value ? [...others, `${at}=${value}`] : others })}
      />
    );
  };
  const isTyped = sample.tables.length === 0;
  return (
    <div class="controls">
      {!isTyped && <p class="hint">The values of its files are used, unless you type others here.</p>}
      <div class="fields pairs">
        {PROPERTY_KEYS.slice(0, MAIN_FIELDS).map(property)}
        <SpecificGravity sample={sample} />
        <Select
          label="Or a USDA class"
          empty=""
          value={choices.texture}
          onChange={(texture) => workspace.amend({ texture })}
        >
          {options(workspace.catalogue?.textures ?? [])}
        </Select>
      </div>
      <details>
        <summary>More properties</summary>
        <div class="fields pairs">
          {PROPERTY_KEYS.slice(MAIN_FIELDS).map(property)}
          {MEASURED_AT.map(point)}
        </div>
      </details>
      {isTyped && (
        <TextField
          label="Name"
          value={sample.name}
          onChange={(name) => name && workspace.renameSoil(sample.name, name)}
        />
      )}
      <div class="buttons">
        {!workspace.has(sample, "grading") && (
          <FileButton text="Add a grading" purpose={{ content: "grading", sample: sample.name }} />
        )}
        {isTyped && (
          <button type="button" onClick={() => workspace.renameSoil(sample.name, undefined)}>
            Remove this soil
          </button>
        )}
      </div>
    </div>
  );
}

function Methods({ estimates }: { estimates: Estimate[] }): JSX.Element {
  const found = estimates.filter((own) => !own.lacks);
  const cells = (own: Estimate) => [own.method, figure(own.aevKpa, 3), ...own.water.map((water) => figure(water, 3))];
  const headings = ["method", "air entry (kPa)", "saturated", "at 33 kPa", "at 1500 kPa", "warnings"];
  const rows = found.map((own) => [...cells(own), String(own.warnings || "")]);
  const lacking = estimates.flatMap(({ method, lacks }) => (lacks ? [[method, lacks.text]] : []));
  return (
    <details>
      <summary>The methods compared</summary>
      <Table grid={{ headings, rows, numeric: headings.map((_, column) => column > 0) }} />
      <Table grid={{ headings: [], rows: lacking, numeric: [] }} />
    </details>
  );
}

export function EstimateTask({ sample }: { sample: SampleView }): JSX.Element {
  const workspace = useWorkspace();
  const state = useTask("estimate", sample.name);
  const { view } = state;
  const curve = view?.curve?.ok;
  const { pick } = workspace.choicesOf(sample.name);
  const methods = new Set(curve?.estimates.flatMap((own) => (own.lacks ? [] : own.method)));
  if (pick) methods.add(pick);
  const isMeasured = workspace.has(sample, "retention", "saved");
  return (
    <Frame state={state}>
      {isMeasured && (
        <p class="box">This sample has a curve of its own. The later tasks and the report use that one.</p>
      )}
      <div class="columns form-first">
        <Properties sample={sample} />
        <div>
          {view && !view.curve && !view.properties?.failure && (
            <p class="box">
              Type what you know of the soil, or add its grading. Sand and clay with a density do best. Fines,
              plasticity index and density will do too.
            </p>
          )}
          <Failed failure={view?.properties?.failure ?? view?.curve?.failure} />
          {curve && <Warnings warnings={curve.warnings} />}
          {curve && <Table grid={curve.facts} isLeading />}
          {view?.properties?.ok && <Table grid={view.properties.ok.facts} />}
          {curve?.figures[0] && <Plot figure={curve.figures[0]} />}
          {curve && (
            <p class="hint">
              An estimate is typically wrong by 0.05 in water content. Measure where a design turns on it.
            </p>
          )}
          {methods.size > 0 && (
            <Select
              label="Method"
              empty="The one that suits the soil"
              value={pick}
              onChange={(pick) => workspace.amend({ pick })}
            >
              {options([...methods].sort())}
            </Select>
          )}
        </div>
      </div>
      {curve && (
        <>
          <Downloads task="estimate" sample={sample.name} part={curve}>
            <Next step="permeability" text="Permeability" />
          </Downloads>
          <Methods estimates={curve.estimates} />
          <details>
            <summary>Its parameters</summary>
            <Parameters curve={curve} />
          </details>
          <More part={curve} />
        </>
      )}
      <Part title="Grading" answer={view?.grading} />
      <TablePanels sample={sample} contents={["grading", "soils"]} />
    </Frame>
  );
}
