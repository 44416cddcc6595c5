// The ways of giving the page data: files, pasted cells, examples and typed properties.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useWorkspace } from "../answers";
import { EXAMPLES, ofDisk, ofText } from "../files";
import type { Purpose } from "../workspace";

export function FileButton(props: { text: string; purpose?: Purpose; isMain?: boolean; option?: string }): JSX.Element {
  const workspace = useWorkspace();
  const input = useRef<HTMLInputElement>(null);
  const add = async ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    await workspace.addFiles(ofDisk(currentTarget.files), props.purpose);
    // Otherwise the same file, corrected, could not be chosen again.
    currentTarget.value = "";
  };
  return (
    <>
      <button
        type="button"
        class={props.isMain ? "main" : undefined}
        data-option={props.option}
        onClick={() => input.current?.click()}
      >
        {props.text}
      </button>
      <input ref={input} type="file" hidden multiple={!props.purpose} onChange={add} />
    </>
  );
}

function PasteBox({ rows }: { rows: number }): JSX.Element {
  const workspace = useWorkspace();
  const box = useRef<HTMLTextAreaElement>(null);
  const read = async () => {
    const own = box.current;
    if (!own?.value.trim()) return;
    const count = workspace.tables.length;
    await workspace.addFiles([ofText("pasted.txt", own.value)]);
    if (workspace.tables.length > count) own.value = "";
  };
  return (
    <div class="paste">
      <label>
        Paste cells from a spreadsheet, with their headings
        <textarea
          ref={box}
          rows={rows}
          wrap="off"
          spellcheck={false}
          placeholder={"Suction (kPa)\tVolumetric water content (%)\n1\t42.9\n10\t39.2\n100\t16.2"}
          onInput={(event) => event.inputType === "insertFromPaste" && read()}
        />
      </label>
      <button type="button" onClick={read}>
        Read these cells
      </button>
    </div>
  );
}

function Examples(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <div class="buttons">
      {EXAMPLES.map(([title, files]) => (
        <button type="button" key={title} onClick={() => workspace.addFiles(files)}>
          {title}
        </button>
      ))}
    </div>
  );
}

export function Welcome(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <main class="welcome">
      <h2>From a laboratory's table to a curve, its air-entry value and input for a seepage program</h2>
      <div class="drop">
        <p class="large">Drop your files here</p>
        <FileButton text="Choose files" isMain />
        <p>
          Excel, OpenDocument, CSV, text, AGS4, or JSON that swcc saved. Suction against water content, gradings, index
          properties, and shrinkage, oedometer and permeability tests.
        </p>
      </div>
      <PasteBox rows={7} />
      <div>
        <h3>No test, only index properties?</h3>
        <button type="button" onClick={() => workspace.addSoil()}>
          Type in a soil
        </button>
      </div>
      <div>
        <h3>Try a synthetic example</h3>
        <Examples />
      </div>
    </main>
  );
}

export function AddData(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <div class="add">
      <div class="drop buttons">
        <FileButton text="Add files" />
        <button type="button" onClick={() => workspace.addSoil()}>
          Type in a soil
        </button>
      </div>
      <details>
        <summary>Paste cells, or try an example</summary>
        <PasteBox rows={4} />
        <Examples />
      </details>
    </div>
  );
}
