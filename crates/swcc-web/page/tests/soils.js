// Synthetic retention tests.

export const SUCTIONS = [0.5, 1, 2, 3, 5, 8, 12, 20, 33, 50, 80, 120, 200, 330, 500, 1000, 1500, 5000, 2e4, 1e5];

/** Twenty points of a van Genuchten curve for each sample, with a little scatter. A later sample is finer. */
export function tests(count) {
  const rows = ["Sample,Suction (kPa),Volumetric water content"];
  for (let i = 1; i <= count; i++) {
    const alpha = 0.3 * 0.02 ** (i / count);
    for (const [j, kpa] of SUCTIONS.entries()) {
      const theta = 0.05 + 0.37 * (1 + (alpha * kpa) ** 1.6) ** -0.375 + 0.003 * Math.sin(7 * i + 2.4 * j * j);
      rows.push(`S${i},${kpa},${theta.toFixed(4)}`);
    }
  }
  return rows.join("\n");
}
