// Numbers and messages for people.

/** Four significant digits, or nothing. */
export function figure(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined) return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return value.toExponential(digits - 1).replace("e+", "e");
  return size >= 10 ** digits ? String(Number(value.toPrecision(digits))) : value.toPrecision(digits);
}

/** A message as a sentence. One that starts with the name of a file or a symbol keeps its case. */
export function sentence(text: string): string {
  const start = /^[a-z]+(?=,? )/.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  return /[.?!]$/.test(start) ? start : `${start}.`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The list with an item added or taken out. */
export function toggled(items: string[], item: string): string[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
