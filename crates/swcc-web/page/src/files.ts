// Files into the page and out of it.

import clay from "../../../swcc-cli/samples/clay.csv";
import clayOedometer from "../../../swcc-cli/samples/clay-oedometer.csv";
import clayShrinkage from "../../../swcc-cli/samples/clay-shrinkage.csv";
import silt from "../../../swcc-cli/samples/silt.csv";
import siltGrading from "../../../swcc-cli/samples/silt-grading.csv";
import siltPermeability from "../../../swcc-cli/samples/silt-permeability.csv";
import site from "../../../swcc-cli/samples/site.ags";
import type { NewFile } from "./workspace";

export function ofText(name: string, text: string): NewFile {
  return { name, read: async () => new TextEncoder().encode(text) };
}

export function ofDisk(files: FileList | null | undefined): NewFile[] {
  const read = async (file: File) => new Uint8Array(await file.arrayBuffer());
  return Array.from(files ?? [], (file) => ({ name: file.name, read: () => read(file) }));
}

const SILT = ofText("silt.csv", silt);
const CLAY = [
  ofText("clay.csv", clay),
  ofText("clay-shrinkage.csv", clayShrinkage),
  ofText("clay-properties.csv", "# A synthetic clay.\nSample,Specific gravity\nclay,2.7\n"),
];

/** All are synthetic. */
export const EXAMPLES: [title: string, files: NewFile[]][] = [
  ["A test on a silt", [SILT]],
  ["A clay that shrinks", CLAY],
  ["Gradings alone", [ofText("site.ags", site)]],
  [
    "A small project",
    [
      SILT,
      ofText("silt-grading.csv", siltGrading),
      ofText("silt-permeability.csv", siltPermeability),
      ...CLAY,
      ofText("clay-oedometer.csv", clayOedometer),
      ofText("site.ags", site),
    ],
  ],
];

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name.replace(/[\\/:*?"<>|]+/g, "_");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
