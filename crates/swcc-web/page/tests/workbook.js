// A small xlsx file, since the tests commit no binary one.

import { crc32 } from "node:zlib";

/** Little-endian numbers, each with its size in bytes. */
function packed(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** A zip archive that stores its files as they are. */
function zip(files) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    const sizes = packed([4, crc32(data)], [4, data.length], [4, data.length], [2, name.length], [2, 0]);
    const common = Buffer.concat([packed([2, 20], [6, 0], [2, 33]), sizes]);
    const entry = Buffer.concat([packed([4, 0x04034b50]), common, name, data]);
    directory.push(packed([4, 0x02014b50], [2, 20]), common, packed([6, 0], [4, 0], [4, offset]), name);
    entries.push(entry);
    offset += entry.length;
  }
  const listing = Buffer.concat(directory);
  const end = packed(
    [4, 0x06054b50],
    [4, 0],
    [2, entries.length],
    [2, entries.length],
    [4, listing.length],
    [6, offset],
  );
  return Buffer.concat([...entries, listing, end]);
}

/** An xlsb file whose list of styles lacks its count, on which the reader of that format panics. */
export function garbledWorkbook() {
  const record = (...bytes) => Buffer.from(bytes);
  return zip({
    "xl/workbook.bin": record(0x90, 0x01, 0x00, 0x84, 0x01, 0x00),
    "xl/_rels/workbook.bin.rels": "<Relationships></Relationships>",
    "xl/styles.bin": record(0xe7, 0x04, 0x00),
  });
}

/** One sheet with the cells of some CSV that has no quotes. */
export function workbook(csv) {
  const cell = (text) =>
    Number.isNaN(Number(text)) ? `<c t="inlineStr"><is><t>${text}</t></is></c>` : `<c><v>${text}</v></c>`;
  const rows = csv
    .trim()
    .split("\n")
    .map((line, i) => `<row r="${i + 1}">${line.split(",").map(cell).join("")}</row>`);
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const relation = (kind, target) =>
    `<Relationships><Relationship Id="r1" Type="${kinds}/${kind}" Target="${target}"/></Relationships>`;
  return zip({
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": `<workbook xmlns:r="${kinds}"><sheets><sheet name="Test" sheetId="1" r:id="r1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`,
  });
}
