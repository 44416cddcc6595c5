// The frame, the series and the legend of a figure, as SVG.

import type { JSX } from "preact";
import type { Figure, Series, Tick } from "../protocol";
import type { Scale } from "./scale";

const DASHES = [undefined, "13 6", "4.5 9.5", "24 4.5", "10 14"];
const LAYERS: Series["mark"][] = ["area", "line", "guide", "points", "open-points"];

function Marks({ series, at }: { series: Series; at: [number, number][] }): JSX.Element {
  const { mark, colour, style } = series;
  const path = at.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
  if (mark === "area") return <polygon points={path} fill={colour} opacity={0.2} />;
  if (mark === "line" || mark === "guide") {
    const [width, dash] = mark === "line" ? [2.2, DASHES[style % DASHES.length]] : [1, "8 5"];
    return <polyline points={path} fill="none" stroke={colour} stroke-width={width} stroke-dasharray={dash} />;
  }
  const radius = series.points.length > 60 ? 2.2 : 4;
  const disc = ([x, y]: [number, number]) =>
    `M${x - radius},${y}a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
  const diamond = ([x, y]: [number, number]) => `M${x - 6},${y}l6,-6l6,6l-6,6z`;
  const isOpen = mark === "open-points";
  return (
    <path
      data-series={series.label}
      d={at.map(style % 2 === 1 ? diamond : disc).join("")}
      fill={isOpen ? "#fff" : colour}
      stroke={isOpen ? colour : undefined}
      stroke-width={2}
    />
  );
}

/** Every second or third label, where all would run together. */
function spaced(ticks: Tick[], scale: Scale, room: number): Tick[] {
  const every = Math.ceil((room * (ticks.length - 1)) / Math.abs(scale.end - scale.start));
  return ticks.filter((_, i) => i % Math.max(every, 1) === 0);
}

export function Drawing({ figure, x, y, clip }: { figure: Figure; x: Scale; y: Scale; clip: string }): JSX.Element {
  const [left, right, bottom, top] = [x.start, x.end, y.start, y.end];
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  const grid = (across: number[], up: number[]) =>
    [...across.map((at) => `M${at},${top}V${bottom}`), ...up.map((at) => `M${left},${at}H${right}`)].join("");
  const major = (scale: Scale) => scale.extent.ticks.map(([share]) => scale.atShare(share));
  const label = (text: string, at: number, height: number) => (
    <text key={text} x={at} y={height} text-anchor="middle">
      {text}
    </text>
  );
  const labels = (ticks: Tick[], height: number) =>
    spaced(ticks, x, 36).map(([share, text]) => label(text, x.atShare(share), height));
  const within = (value: number) => Math.min(Math.max(x.pixel(value), left), right);
  const layers = LAYERS.flatMap((mark) => figure.series.filter((series) => series.mark === mark).toReversed());
  return (
    <g>
      <clipPath id={clip}>
        <rect {...frame} />
      </clipPath>
      <path d={grid(x.minorTicks(), y.minorTicks())} stroke="#f0f0f0" />
      <path d={grid(major(x), major(y))} stroke="#d6d6d6" />
      {figure.bands.map(([name, from, to]) => (
        <g key={name}>
          <path d={`M${within(to)},${top - 18}V${bottom}`} stroke="#777" />
          {within(to) - within(from) > 7 * name.length && label(name, (within(from) + within(to)) / 2, top - 6)}
        </g>
      ))}
      <g>{labels(figure.x.ticks, bottom + 16)}</g>
      {label(figure.x.label, (left + right) / 2, bottom + 36)}
      {figure.x.second && <g>{labels(figure.x.second[1], top - 6)}</g>}
      {figure.x.second && label(figure.x.second[0], (left + right) / 2, top - 23)}
      {spaced(figure.y.ticks, y, 20).map(([share, text]) => (
        <text key={text} x={left - 6} y={y.atShare(share) + 4} text-anchor="end">
          {text}
        </text>
      ))}
      <g transform="rotate(-90)">{label(figure.y.label, -(top + bottom) / 2, 12)}</g>
      <rect {...frame} fill="none" stroke="#333" />
      {layers.map((series, i) => (
        <g key={i} clip-path={series.mark.endsWith("points") ? undefined : `url(#${clip})`}>
          <Marks series={series} at={series.points.map(([across, up]) => [x.pixel(across), y.pixel(up)])} />
        </g>
      ))}
    </g>
  );
}

export function Legend({ figure }: { figure: Figure }): JSX.Element {
  const sample = ({ mark }: Series): [number, number][] => {
    if (mark.endsWith("points")) return [[14, 7]];
    const corners = mark === "area" ? [0, 2, 28, 2, 28, 12, 0, 12] : [0, 7, 28, 7];
    return corners.flatMap((x, i) => (i % 2 === 0 ? [[x, corners[i + 1] ?? 0]] : []));
  };
  return (
    <ul class="legend">
      {figure.series
        .filter((series) => series.label)
        .map((series, i) => (
          <li key={i}>
            <svg width={28} height={14} aria-hidden="true">
              <Marks series={series} at={sample(series)} />
            </svg>
            {series.label}
          </li>
        ))}
    </ul>
  );
}
