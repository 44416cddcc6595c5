// Warnings and errors, each with a way to the field that settles it.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Failure, Message } from "../protocol";
import { sentence } from "../text";

/** The field of an option. Among those of several quantities, it is one that a question is about. */
function fieldOf(option: string | null): HTMLElement | undefined {
  const all = Array.from(document.querySelectorAll<HTMLElement>("[data-option]"));
  const own = all.filter((field) => field.dataset.option?.split("=")[0] === option);
  return own.find((field) => field.closest(".asked")) ?? own[0];
}

function goTo(field: HTMLElement | undefined): void {
  for (let box = field?.closest("details"); box; box = box.parentElement?.closest("details")) box.open = true;
  field?.scrollIntoView({ block: "center" });
  field?.focus();
}

function Line({ message }: { message: Message }): JSX.Element {
  const [hasField, setHasField] = useState(false);
  useLayoutEffect(() => setHasField(fieldOf(message.option) !== undefined));
  return (
    <li>
      {sentence(message.text)}{" "}
      {hasField && (
        <button type="button" class="quiet" onClick={() => goTo(fieldOf(message.option))}>
          Set it
        </button>
      )}
    </li>
  );
}

function Box(props: { kind: string; title: string; messages: Message[] }): JSX.Element {
  return (
    <div class={`box ${props.kind}`} role={props.kind === "alert" ? "alert" : undefined}>
      <strong>{props.title}</strong>
      <ul>
        {props.messages.map((message) => (
          <Line key={message.text} message={message} />
        ))}
      </ul>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: Message[] }): JSX.Element | null {
  return warnings.length > 0 ? <Box kind="warnings" title="Take care" messages={warnings} /> : null;
}

export function Failed(props: { failure: Failure | undefined; title?: string }): JSX.Element | null {
  const { failure, title = "There is no result" } = props;
  return failure ? <Box kind="alert" title={title} messages={[failure, ...failure.warnings]} /> : null;
}
