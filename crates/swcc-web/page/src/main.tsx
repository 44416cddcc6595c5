import { render } from "preact";
import { WorkspaceContext } from "./answers";
import { ofDisk } from "./files";
import { Page } from "./page";
import { Workspace } from "./workspace";

const root = document.getElementById("page") ?? document.body;
const workspace: Workspace = new Workspace(draw);

function draw(): void {
  render(
    <WorkspaceContext.Provider value={workspace}>
      <Page />
    </WorkspaceContext.Provider>,
    root,
  );
}

// A file that is dropped beside the drop zone would otherwise replace the page.
function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dragging", event.type === "dragover");
  if (event.type === "drop") void workspace.addFiles(ofDisk(event.dataTransfer.files));
}

for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag);
addEventListener("beforeunload", (event) => workspace.hasEdits && event.preventDefault());

root.replaceChildren();
draw();
void workspace.start();
