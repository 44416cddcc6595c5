// A plot that shows the values under the pointer, and whose points can be clicked or reached by the arrow keys.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Figure, Points } from "../protocol";
import { figure as digits } from "../text";
import { Drawing, Legend } from "./drawing";
import { heightAt, Scale } from "./scale";

/** How near to a point the pointer must be, in pixels. */
const REACH = 14;
const KEY_STEPS = 40;

interface Spot {
  x: number;
  y: number;
  title: string;
  /** For a point that can be left out. */
  row?: string;
}

interface Props {
  figure: Figure;
  points?: Points | null;
  onToggle?: (row: string) => void;
}

function spotsOf({ figure, points, onToggle }: Props): Spot[] {
  const marked = figure.series.filter((series) => series.mark.endsWith("points"));
  const drawn = marked.flatMap((series) => series.points.map(([x, y]) => ({ x, y, title: series.label })));
  if (!points || !onToggle) return drawn;
  const unused = drawn.filter((spot) => spot.title === "Left out");
  return points.rows.map((row, i) => {
    const [x, y] = [points.suction_kpa[i] ?? 0, points.water_content[i] ?? 0];
    const isFarOff = unused.some((spot) => spot.x === x && spot.y === y);
    const action = isFarOff ? "the fit left it out; least squares would use it" : "click to leave it out";
    const place = `Row ${row.replace(":", ", point ")}`;
    return { x, y, row, title: `${place}: ${points.left_out.includes(row) ? "click to take it back" : action}` };
  });
}

export function Plot(props: Props): JSX.Element {
  const { figure, onToggle } = props;
  const [clip, box] = [useId(), useRef<HTMLElement>(null)];
  const [width, setWidth] = useState(600);
  /** A point by its place, or a pixel along the curve. */
  const [cursor, setCursor] = useState<{ point: number } | { across: number }>();
  useLayoutEffect(() => {
    const measure = () => setWidth(Math.max(box.current?.clientWidth ?? 0, 240));
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, [box]);
  const top = figure.x.second ? 40 : figure.bands.length > 0 ? 22 : 10;
  const height = top + 44 + Math.min(Math.max(0.58 * width, 250), 380);
  const { x, y, drawing } = useMemo(() => {
    const [x, y] = [new Scale(figure.x, 58, width - 16), new Scale(figure.y, height - 44, top)];
    return { x, y, drawing: <Drawing figure={figure} x={x} y={y} clip={clip} /> };
  }, [figure, width, height, top, clip]);

  const spots = spotsOf(props);
  const line = figure.series.find((series) => series.mark === "line");
  const onLine = (across: number): Spot | undefined => {
    const up = heightAt(line?.points.map(([a, b]) => [x.pixel(a), y.pixel(b)]) ?? [], across);
    return up === undefined ? undefined : { x: x.value(across), y: y.value(up), title: "On the curve" };
  };
  const spot = cursor && ("point" in cursor ? spots[cursor.point] : onLine(cursor.across));

  const clearOf = (spot: Spot) =>
    y.pixel(spot.y) < (y.start + y.end) / 2
      ? { top: `${y.start - 74}px`, left: `${x.start + 6}px` }
      : { top: `${y.end + 6}px`, right: `${width - x.end + 6}px` };

  const under = (event: MouseEvent): typeof cursor => {
    const corner = (event.currentTarget as Element).getBoundingClientRect();
    const [across, up] = [event.clientX - corner.left, event.clientY - corner.top];
    const distances = spots.map((spot) => Math.hypot(x.pixel(spot.x) - across, y.pixel(spot.y) - up));
    const least = distances.reduce((a, b) => Math.min(a, b), REACH);
    if (least < REACH) return { point: distances.indexOf(least) };
    return across >= x.start && across <= x.end ? { across } : undefined;
  };
  const toggle = (at: typeof cursor) => {
    const row = at && "point" in at ? spots[at.point]?.row : undefined;
    if (row !== undefined) onToggle?.(row);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step && onToggle) {
      const from = cursor && "point" in cursor ? cursor.point : -1;
      setCursor({ point: Math.min(Math.max(from + step, 0), spots.length - 1) });
    } else if (step) {
      const from = cursor && "across" in cursor ? cursor.across : x.start;
      setCursor({ across: Math.min(Math.max(from + (step * (x.end - x.start)) / KEY_STEPS, x.start), x.end) });
    } else if (onToggle && (event.key === "Enter" || event.key === " ")) {
      toggle(cursor);
    } else {
      return;
    }
    event.preventDefault();
  };
  const keys = onToggle
    ? "The arrow keys go from point to point, and Enter leaves one out."
    : "The arrow keys read values.";
  return (
    <figure ref={box} class="plot">
      <svg
        width={width}
        height={height}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it answers the arrow keys
        tabIndex={0}
        aria-label={`${figure.y.label} against ${figure.x.label}. ${keys}`}
        class={spot?.row === undefined ? undefined : "on-point"}
        onPointerMove={(event) => setCursor(under(event))}
        onPointerLeave={() => setCursor(undefined)}
        onBlur={() => setCursor(undefined)}
        onClick={(event) => toggle(under(event))}
        onKeyDown={onKeyDown}
      >
        {drawing}
        {spot && <circle cx={x.pixel(spot.x)} cy={y.pixel(spot.y)} r={7} class="cursor" />}
      </svg>
      <div role="status">
        {spot && (
          <div class="readout" style={clearOf(spot)}>
            <strong>{spot.title}</strong>
            <span>
              {figure.x.label}: {digits(spot.x, 3)}
            </span>
            <span>
              {figure.y.label}: {digits(spot.y, 3)}
            </span>
          </div>
        )}
      </div>
      <Legend figure={figure} />
    </figure>
  );
}
