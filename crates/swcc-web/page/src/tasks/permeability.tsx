// Permeability.

import type { JSX } from "preact";
import { useTask, useWorkspace } from "../answers";
import { FileButton } from "../parts/add-data";
import { options, Select } from "../parts/fields";
import { Downloads, Frame, More, Next, Table } from "../parts/result";
import { TablePanels } from "../parts/table-panel";
import { Failed, Warnings } from "../parts/warnings";
import { Plot } from "../plot/plot";
import type { SampleView } from "../protocol";
import { counted } from "../text";
import { Ksat, Property } from "./properties";

export function PermeabilityTask({ sample }: { sample: SampleView }): JSX.Element {
  const workspace = useWorkspace();
  const state = useTask("permeability", sample.name);
  const { view } = state;
  const [curve, part] = [view?.curve?.ok, view?.permeability?.ok];
  const step = workspace.has(sample, "retention", "saved") ? "fit" : "estimate";
  return (
    <Frame state={state}>
      <Failed failure={view?.curve?.failure} title="The sample has no curve" />
      {state.failure && <Ksat sample={sample} isAsked />}
      {view && !curve && (
        <div class="buttons">
          <p>A permeability function needs a retention curve.</p>
          <Next step={step} text={step === "fit" ? "Fit the test" : "Estimate one"} />
        </div>
      )}
      <Failed failure={view?.permeability?.failure} />
      {part && <Warnings warnings={part.warnings} />}
      <div class="columns">
        <div>
          {part && <Table grid={part.facts} />}
          {part?.figures[0] && <Plot figure={part.figures[0]} />}
        </div>
        {curve && (
          <div class="controls">
            <Ksat sample={sample} isAsked={view?.permeability?.failure?.text.includes("Saturated permeability")} />
            <p class="hint">
              Without it, k is predicted from the curve. Give it wherever water ponds or the soil saturates.
            </p>
            {curve.needs && (
              <Property
                sample={sample}
                name={curve.needs}
                isAsked={view?.permeability?.failure?.option === curve.needs}
              />
            )}
            <Select
              label="Method"
              option="method"
              empty="The usual one"
              value={workspace.choicesOf(sample.name).method}
              onChange={(method) => workspace.amend({ method })}
            >
              {options(workspace.catalogue?.methods ?? [])}
            </Select>
            {!workspace.has(sample, "permeability") && (
              <FileButton
                text="Add measured permeabilities"
                purpose={{ content: "permeability", sample: sample.name }}
              />
            )}
            <p class="hint">
              From the {curve.origin} {curve.model} curve
              {curve.warnings.length > 0 && `, which has ${counted(curve.warnings.length, "warning")} of its own`}.
            </p>
          </div>
        )}
      </div>
      {part && curve && (
        <Downloads task="permeability" sample={sample.name} part={part}>
          <Next step="export" text="Input for my seepage program" />
        </Downloads>
      )}
      {part && <More part={part} />}
      <TablePanels sample={sample} contents={["permeability"]} />
    </Frame>
  );
}
