// Fit a test.

import type { JSX } from "preact";
import { useTask, useWorkspace } from "../answers";
import { FileButton } from "../parts/add-data";
import { Checkbox, options, Select } from "../parts/fields";
import { Downloads, Frame, More, Next, Part, Table } from "../parts/result";
import { TablePanels } from "../parts/table-panel";
import { Failed, Warnings } from "../parts/warnings";
import { Plot } from "../plot/plot";
import type { CurveView, Points, SampleView } from "../protocol";
import { counted, figure, toggled } from "../text";
import { commonRules, Parameters } from "./parameters";
import { SpecificGravity } from "./properties";

const MOST_LISTED = 400;

function Controls({ sample, curve }: { sample: SampleView; curve: CurveView | undefined }): JSX.Element {
  const workspace = useWorkspace();
  const choices = workspace.choicesOf(sample.name);
  const model = choices.model?.[0];
  const { usualModels = [], otherModels = [] } = workspace.catalogue ?? {};
  const hasGravity = (choices.specific_gravity ?? sample.specificGravity) !== null;
  const restart = { model: [], informed: false, least_squares: false, constraints: undefined, leave_out: [] };
  const isEdited = model || choices.least_squares || choices.leave_out?.length || choices.constraints?.fix.length;
  return (
    <div class="controls">
      <Select
        label="Model"
        option="model"
        empty={curve && !model ? `Recommended: ${curve.model}` : "Recommended"}
        value={model}
        onChange={(own) =>
          workspace.amend({
            model: own ? [own] : [],
            informed: false,
            least_squares: false,
            constraints: commonRules(choices, curve),
          })
        }
      >
        <optgroup label="Usual">{options(usualModels)}</optgroup>
        <optgroup label="Others">{options(otherModels)}</optgroup>
      </Select>
      <Checkbox
        label="Use what is known of real soils, and not least squares alone"
        checked={model ? choices.informed === true : !choices.least_squares}
        onChange={(isOn) => workspace.amend(model ? { informed: isOn } : { least_squares: !isOn })}
      />
      <p class="hint">A new model starts with least squares, and with only the saturated water content still held.</p>
      {curve && <Parameters curve={curve} editing={{ choices, amend: (changes) => workspace.amend(changes) }} />}
      {workspace.has(sample, "shrinkage") && <SpecificGravity sample={sample} isAsked={!hasGravity} />}
      <div class="buttons">
        {!workspace.has(sample, "shrinkage") && (
          <FileButton
            text="Add a shrinkage test"
            option="shrinkage"
            purpose={{ content: "shrinkage", sample: sample.name }}
          />
        )}
        <button type="button" aria-disabled={!isEdited} onClick={() => isEdited && workspace.amend(restart)}>
          Undo my changes
        </button>
      </div>
    </div>
  );
}

function PointList(props: { points: Points; leftOut: string[]; onToggle: (row: string) => void }): JSX.Element {
  const { points, leftOut } = props;
  return (
    <details>
      <summary>
        {counted(points.rows.length, "point")}
        {leftOut.length > 0 && `, ${leftOut.length} left out`}
      </summary>
      <div class="scroll points">
        <table>
          <thead>
            <tr>
              <th>Used</th>
              <th class="number">Suction (kPa)</th>
              <th class="number">As plotted</th>
            </tr>
          </thead>
          <tbody>
            {points.rows.slice(0, MOST_LISTED).map((row, i) => (
              <tr key={row}>
                <td>
                  <Checkbox
                    label={`Row ${row}`}
                    checked={!leftOut.includes(row)}
                    onChange={() => props.onToggle(row)}
                  />
                </td>
                <td class="number">{figure(points.suction_kpa[i])}</td>
                <td class="number">{figure(points.water_content[i])}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {points.rows.length > MOST_LISTED && <p class="hint">The rest are in the plot.</p>}
      </div>
    </details>
  );
}

export function FitTask({ sample }: { sample: SampleView }): JSX.Element {
  const workspace = useWorkspace();
  const state = useTask("fit", sample.name);
  const curve = state.view?.curve?.ok;
  const hasTest = workspace.has(sample, "retention");
  const leftOut = () => workspace.choicesOf(sample.name).leave_out ?? [];
  const toggle = (row: string) => workspace.amend({ leave_out: toggled(leftOut(), row) });
  return (
    <Frame state={state}>
      {state.view && !state.view.curve && (
        <div class="buttons">
          <p>This sample has no test of suction against water content.</p>
          <FileButton text="Add its test" purpose={{ content: "retention", sample: sample.name }} />
          <Next step="estimate" text="Estimate its curve" />
        </div>
      )}
      <Failed failure={state.view?.curve?.failure} />
      {curve && <Warnings warnings={curve.warnings} />}
      <div class="columns">
        <div>
          {curve && <Table grid={{ ...curve.facts, rows: curve.facts.rows.slice(0, 2) }} isLeading />}
          {curve?.figures[0] && (
            <Plot figure={curve.figures[0]} points={curve.points} onToggle={hasTest ? toggle : undefined} />
          )}
          {curve && (
            <p class="hint">
              {hasTest
                ? "Click a point to leave it out, and again to take it back."
                : "This curve is shown as it was saved. To fit it again, open the laboratory's file."}
            </p>
          )}
          {curve && <Table grid={{ ...curve.facts, rows: curve.facts.rows.slice(2) }} />}
        </div>
        {hasTest && state.view && <Controls sample={sample} curve={curve} />}
        {!hasTest && curve && (
          <div class="controls">
            <Parameters curve={curve} />
          </div>
        )}
      </div>
      {curve && (
        <>
          <Downloads task="fit" sample={sample.name} part={curve}>
            <Next step="permeability" text="Permeability" />
          </Downloads>
          {hasTest && curve.points && <PointList points={curve.points} leftOut={leftOut()} onToggle={toggle} />}
          {curve.comparison && (
            <details>
              <summary>The least-squares fits compared</summary>
              <Table grid={curve.comparison} />
            </details>
          )}
          <More part={curve} />
        </>
      )}
      <Part title="Shrinkage" answer={state.view?.shrinkage} />
      {!hasTest && state.view?.shrinkage && <SpecificGravity sample={sample} />}
      <Part title="Compression" answer={state.view?.compression} />
      {state.view && <TablePanels sample={sample} contents={["retention", "saved", "shrinkage", "compression"]} />}
    </Frame>
  );
}
