// The fields for what is known of a sample. Each value is that sample's alone, whichever task it is typed in.

import type { JSX } from "preact";
import { useWorkspace } from "../answers";
import { NumberField, QuantityField } from "../parts/fields";
import type { Choices, SampleView } from "../protocol";
import { figure } from "../text";
import type { Workspace } from "../workspace";

type Description = [label: string, units: string[], word?: string];

const PROPERTIES: Record<string, Description> = {
  sand: ["Sand, 0.05 to 2 mm", ["%"]],
  clay: ["Clay, below 0.002 mm", ["%"]],
  passing_200: ["Fines, below 0.075 mm", ["%"]],
  plasticity_index: ["Plasticity index, or NP", ["%"], "NP"],
  liquid_limit: ["Liquid limit", ["%"]],
  dry_density: ["Dry density", ["g/cm3", "kg/m3", "pcf"]],
  porosity: ["Porosity", ["%"]],
  organic_matter: ["Organic matter", ["%"]],
  gravel: ["Gravel, by mass", ["%"]],
  ...Object.fromEntries(
    [10, 20, 30, 60, 90].map((share): [string, Description] => [`d${share}`, [`D${share}`, ["mm"]]]),
  ),
};
export const PROPERTY_KEYS = Object.keys(PROPERTIES);

interface Props {
  sample: SampleView;
  isAsked?: boolean;
  /** Whether the label names the sample. */
  isNamed?: boolean;
}

interface Field {
  workspace: Workspace;
  choices: Choices;
  amend: (changes: Choices) => void;
  label: string;
}

function useField({ sample, isNamed }: Props, label: string): Field {
  const workspace = useWorkspace();
  const choices = workspace.choicesOf(sample.name);
  const amend = (changes: Choices) => workspace.choose(sample.name, { ...choices, ...changes });
  return { workspace, choices, amend, label: isNamed ? `${label} of ${sample.name}` : label };
}

export function Property(props: Props & { name: string }): JSX.Element {
  const { name, isAsked } = props;
  const [title, units, word] = PROPERTIES[name] ?? [name, []];
  const { choices, amend, label } = useField(props, title);
  const { [name]: value, ...others } = choices.properties ?? {};
  const set = (text: string | undefined) => amend({ properties: text ? { ...others, [name]: text } : others });
  return <QuantityField {...{ label, isAsked, units, word, value }} option={name} onChange={set} />;
}

export function SpecificGravity(props: Props): JSX.Element {
  const { choices, amend, label } = useField(props, "Specific gravity");
  const listed = props.sample.specificGravity;
  return (
    <NumberField
      label={label}
      option="specific_gravity"
      isAsked={props.isAsked}
      value={choices.specific_gravity}
      placeholder={listed === null ? undefined : `${figure(listed, 3)}, from a file`}
      onChange={(specific_gravity) => amend({ specific_gravity })}
    />
  );
}

export function Ksat(props: Props): JSX.Element {
  const { workspace, choices, amend, label } = useField(props, "Saturated permeability");
  const listed = props.sample.ksat;
  return (
    <QuantityField
      label={label}
      option="ksat"
      isAsked={props.isAsked}
      units={workspace.catalogue?.permeabilityUnits ?? []}
      value={choices.ksat}
      placeholder={listed === null ? "not known" : `${listed}, from a file`}
      onChange={(ksat) => amend({ ksat })}
    />
  );
}
