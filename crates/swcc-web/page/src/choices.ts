// Which choices a sample keeps when the tables change, and with them perhaps its name.

import type { Choices, SampleView } from "./protocol";

/**
 * Choices go with a sample's main test. A sample that has gained or lost that test keeps what is known of its soil, but
 * nothing that was about the points.
 */
export function carriedOver(
  choices: Map<string, Choices>,
  before: SampleView[],
  after: SampleView[],
): Map<string, Choices> {
  const oldNames = new Map(before.map((sample) => [sample.identity, sample.name]));
  const present = new Set(after.map((sample) => sample.identity));
  const orphans = new Set(
    before.filter((own) => own.identity === null || !present.has(own.identity)).map((own) => own.name),
  );
  const carried = new Map<string, Choices>();
  for (const { name, identity } of after) {
    const oldName = identity === null ? undefined : oldNames.get(identity);
    const own = oldName === undefined ? undefined : choices.get(oldName);
    const left = orphans.has(name) ? choices.get(name) : undefined;
    if (own) carried.set(name, own);
    else if (left) carried.set(name, { ...left, leave_out: [], constraints: undefined });
  }
  return carried;
}
