// Labelled inputs. Each has the `option` by which a warning can lead to it.

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

interface Common {
  label: string;
  option?: string;
  /** Whether an open question is about it. */
  isAsked?: boolean;
  /** Whether only a screen reader needs the label. */
  isBare?: boolean;
}

function Labelled(props: Common & { id: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class={props.isAsked ? "field asked" : "field"}>
      <label for={props.id} class={props.isBare ? "unseen" : undefined}>
        {props.label}
      </label>
      {props.children}
    </div>
  );
}

interface Setting {
  value: string | undefined;
  /** Nothing is an empty field. */
  onChange: (value: string | undefined) => void;
}

export function Select(props: Common & Setting & { empty?: string; children: ComponentChildren }): JSX.Element {
  const id = useId();
  const own = useRef<HTMLSelectElement>(null);
  // A choice takes effect later, and a redraw before then must not undo it.
  useLayoutEffect(() => {
    if (own.current) own.current.value = props.value ?? "";
  }, [props.value]);
  return (
    <Labelled {...props} id={id}>
      <select
        id={id}
        ref={own}
        data-option={props.option}
        onChange={(event) => props.onChange(event.currentTarget.value || undefined)}
      >
        {props.empty !== undefined && <option value="">{props.empty}</option>}
        {props.children}
      </select>
    </Labelled>
  );
}

export function options(values: (string | [value: string, text: string])[]): JSX.Element[] {
  return values.map((own) => {
    const [value, text] = typeof own === "string" ? [own, own] : own;
    return (
      <option key={value} value={value}>
        {text}
      </option>
    );
  });
}

interface Typed extends Common, Setting {
  placeholder?: string;
  suggestions?: string[];
  /** What is wrong with a text, if anything. */
  check?: (text: string) => string | undefined;
  children?: ComponentChildren;
}

/** It takes effect on Enter, or when the focus leaves it. */
export function TextField(props: Typed): JSX.Element {
  const id = useId();
  const own = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState<string>();
  useLayoutEffect(() => {
    if (own.current) own.current.value = props.value ?? "";
    setFault(undefined);
  }, [props.value]);
  const commit = (text: string) => {
    const found = text ? props.check?.(text) : undefined;
    setFault(found);
    if (!found) props.onChange(text || undefined);
  };
  return (
    <Labelled {...props} id={id}>
      <div class="entry">
        <input
          id={id}
          ref={own}
          type="text"
          autocomplete="off"
          list={props.suggestions && `${id}-list`}
          data-option={props.option}
          placeholder={props.placeholder}
          aria-invalid={fault !== undefined}
          onChange={(event) => commit(event.currentTarget.value.trim())}
        />
        {props.children}
      </div>
      {props.suggestions && <datalist id={`${id}-list`}>{options(props.suggestions)}</datalist>}
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
    </Labelled>
  );
}

/** A comma is refused, because 1,500 has two meanings. */
export function checkNumber(text: string): string | undefined {
  return NUMBER.test(text)
    ? undefined
    : `“${text}” was not used, so the result is as before. Type a number such as 1.5 or 2e-6.`;
}

type Numeric = Omit<Typed, "value" | "onChange"> & {
  value: number | undefined;
  onChange: (value: number | undefined) => void;
};

export function NumberField(props: Numeric): JSX.Element {
  const onChange = (text: string | undefined) => props.onChange(text === undefined ? undefined : Number(text));
  return <TextField {...props} check={checkNumber} value={props.value?.toString()} onChange={onChange} />;
}

/** Its value is a number and a unit with a space between them, or else its one `word`. */
export function QuantityField(props: Typed & { units: string[]; word?: string }): JSX.Element {
  const [number, given] = props.value?.split(" ") ?? [];
  const [chosen, setChosen] = useState(props.units[0]);
  const unit = given ?? chosen;
  const isWord = (text: string) => text.toUpperCase() === props.word;
  const commit = (text: string | undefined, unit: string | undefined) =>
    props.onChange(text === undefined || isWord(text) ? text : `${text} ${unit}`);
  const check = (text: string) => (isWord(text) ? undefined : checkNumber(text));
  return (
    <TextField {...props} check={check} value={number} onChange={(text) => commit(text, unit)}>
      {props.units.length === 1 ? (
        <span>{unit}</span>
      ) : (
        <select
          aria-label={`Unit of ${props.label.toLowerCase()}`}
          value={unit}
          onChange={({ currentTarget: { value } }) => {
            setChosen(value);
            if (number) commit(number, value);
          }}
        >
          {options(props.units)}
        </select>
      )}
    </TextField>
  );
}

export function Checkbox(props: Common & { checked: boolean; onChange: (checked: boolean) => void }): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        data-option={props.option}
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span class={props.isBare ? "unseen" : undefined}>{props.label}</span>
    </label>
  );
}
