// Between the values of an axis and the pixels of a plot.

import type { Extent } from "../protocol";

export class Scale {
  private readonly low: number;
  private readonly high: number;

  /** `start` and `end` are the pixels of the extent's limits. */
  constructor(
    readonly extent: Extent,
    readonly start: number,
    readonly end: number,
  ) {
    this.low = this.linear(extent.limits[0]);
    this.high = this.linear(extent.limits[1]);
  }

  private linear(value: number): number {
    return this.extent.log ? Math.log10(value) : value;
  }

  /** Zero lies on the edge of a logarithmic axis. */
  pixel(value: number): number {
    if (this.extent.log && value <= 0) return this.start;
    return this.atShare((this.linear(value) - this.low) / (this.high - this.low));
  }

  atShare(share: number): number {
    return this.start + share * (this.end - this.start);
  }

  value(pixel: number): number {
    const linear = this.low + ((pixel - this.start) / (this.end - this.start)) * (this.high - this.low);
    return this.extent.log ? 10 ** linear : linear;
  }

  /** The pixels of 2 to 9 times each decade, where there is room for them. */
  minorTicks(): number[] {
    const decades = Math.round(this.high - this.low);
    if (!this.extent.log || Math.abs(this.end - this.start) < 45 * decades) return [];
    return Array.from({ length: 8 * decades }, (_, i) => this.pixel(10 ** (this.low + (i >> 3)) * (2 + (i % 8))));
  }
}

/** The height of a drawn line at some pixel across, if it reaches there. */
export function heightAt(line: [number, number][], across: number): number | undefined {
  const next = line.findIndex(([x], i) => i > 0 && (x - across) * ((line[i - 1]?.[0] ?? x) - across) <= 0);
  const [before, after] = [line[next - 1], line[next]];
  if (!before || !after) return undefined;
  return before[1] + (after[1] - before[1]) * ((across - before[0]) / (after[0] - before[0]) || 0);
}
