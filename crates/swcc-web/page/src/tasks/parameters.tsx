// The parameters of a curve. Those of a fit can be held.

import type { JSX } from "preact";
import { Checkbox, checkNumber, TextField } from "../parts/fields";
import { Typeset } from "../parts/result";
import type { Choices, CurveView, Parameter } from "../protocol";
import { figure } from "../text";

const nameOf = (rule: string): string | undefined => rule.split("=")[0];

/** A water content by mass is no saturation, so rules hold only on the basis that they were set on. */
function rulesOf(choices: Choices, curve: CurveView | undefined): NonNullable<Choices["constraints"]> {
  return (choices.held_on === curve?.basis && choices.constraints) || { fix: [], free: [] };
}

/** The choices with a parameter held at a value or, without one, fitted. */
function holding(choices: Choices, curve: CurveView, parameter: Parameter, value: string | undefined): Choices {
  const { name } = parameter;
  const fix = rulesOf(choices, curve).fix.filter((rule) => nameOf(rule) !== name);
  const free = rulesOf(choices, curve).free.filter((own) => own !== name);
  if (value !== undefined) fix.push(`${name}=${value}`);
  else if (parameter.isHeldByDefault && curve.label !== "informed") free.push(name);
  // The n of one model is not that of another, so the model on show is kept.
  const isPinned = !parameter.isCommon && !choices.model?.length;
  const pinned = isPinned && { model: [curve.model], informed: curve.label === "informed", least_squares: false };
  return { ...pinned, constraints: { fix, free }, held_on: curve.basis };
}

/** The rules that still mean the same with another model. */
export function commonRules(choices: Choices, curve: CurveView | undefined): Choices["constraints"] {
  const isCommon = (rule: string) => curve?.parameters.some((own) => own.isCommon && own.name === nameOf(rule));
  return { fix: rulesOf(choices, curve).fix.filter(isCommon), free: [] };
}

interface Props {
  curve: CurveView;
  editing?: { choices: Choices; amend: (changes: Choices) => void };
}

export function Parameters({ curve, editing }: Props): JSX.Element {
  const rules = editing && rulesOf(editing.choices, curve);
  const row = (parameter: Parameter) => {
    const { name, symbol, meaning, unit, interval } = parameter;
    const rule = rules?.fix.find((own) => nameOf(own) === name);
    const isFreed = rules?.free.includes(name);
    const value = rule?.split("=")[1] ?? figure(parameter.value);
    const hold = (value: string | undefined) => editing?.amend(holding(editing.choices, curve, parameter, value));
    return (
      <tr key={name}>
        <th scope="row" title={meaning}>
          <Typeset markup={symbol} /> <small>{unit}</small>
        </th>
        <td class="number">
          {editing ? (
            <TextField label={`Value of ${name}`} isBare value={value} check={checkNumber} onChange={hold} />
          ) : (
            value
          )}
        </td>
        {editing && <td class="interval">{interval && `${figure(interval[0], 3)} to ${figure(interval[1], 3)}`}</td>}
        {editing && (
          <td>
            <Checkbox
              label={`Hold ${name}`}
              isBare
              checked={rule !== undefined || (parameter.isHeld && !isFreed)}
              onChange={(isHeld) => hold(isHeld ? value : undefined)}
            />
          </td>
        )}
      </tr>
    );
  };
  return (
    <>
      <table class="parameters">
        <thead>
          <tr>
            <th>Parameter</th>
            <th class="number">Value</th>
            {editing && <th>95 %</th>}
            {editing && <th>Hold</th>}
          </tr>
        </thead>
        <tbody>{curve.parameters.map(row)}</tbody>
      </table>
      <p class="equation">
        <Typeset markup={curve.equation} />
      </p>
    </>
  );
}
