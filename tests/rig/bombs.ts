// Inputs that cost the test little and would cost a careless reader all of its memory.

import { truncateSync } from "node:fs";
import { constants, crc32, deflateRawSync } from "node:zlib";
import { scratchFile } from "./clinical-documents";

export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

/** It takes no room on the disk. */
export function sparseFile(size: number): string {
  const path = scratchFile("", "dat");
  truncateSync(path, size);
  return path;
}

export const nested = (open: string, close: string, levels: number) =>
  open.repeat(levels) + close.repeat(levels);

/** A DOCTYPE in which `&e9;` stands for three billion letters. */
export function laughs(root: string): string {
  const level = (at: number) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`;
  const levels = Array.from({ length: 9 }, (_, at) => level(at));
  return `<!DOCTYPE ${root} [<!ENTITY e0 "lol">${levels.join("")}]>`;
}

export interface Packed {
  bytes: Buffer;
  size: number;
  crc: number;
}

/** Deflates `start`, some mebibytes of `filler` and `end`, compressing the filler only once. */
export function deflated(start: string, filler = "", mebibytes = 0, end = ""): Packed {
  const block = Buffer.alloc(MIB, filler);
  const pack = (piece: Buffer) => deflateRawSync(piece, { finishFlush: constants.Z_FULL_FLUSH });
  const pieces = [Buffer.from(start), ...Array<Buffer>(mebibytes).fill(block), Buffer.from(end)];
  const packedBlock = pack(block);
  const packed = pieces.map((piece) => (piece === block ? packedBlock : pack(piece)));
  return {
    bytes: Buffer.concat([...packed, deflateRawSync("")]),
    size: pieces.reduce((size, piece) => size + piece.length, 0),
    crc: pieces.reduce((crc, piece) => (piece.length > 0 ? crc32(piece, crc) : crc), 0),
  };
}

/** A zip file, which states each entry's size as it is given. */
export function zipFile(entries: Record<string, Packed>, extension = "zip"): string {
  const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  let [content, directory] = [Buffer.of(), Buffer.of()];
  for (const [path, { bytes, size, crc }] of Object.entries(entries)) {
    const name = Buffer.from(path);
    const about = [words(20, 0, 8, 0, 33), longs(crc, bytes.length, size), words(name.length, 0)];
    const place = [words(0, 0, 0), longs(0, content.length), name];
    directory = Buffer.concat([directory, longs(0x02014b50), words(20), ...about, ...place]);
    content = Buffer.concat([content, longs(0x04034b50), ...about, name, bytes]);
  }
  const count = Object.keys(entries).length;
  const end = [words(0, 0, count, count), longs(directory.length, content.length), words(0)];
  return scratchFile(Buffer.concat([content, directory, longs(0x06054b50), ...end]), extension);
}

/** A workbook of one sheet, given as the content of its two parts. */
export function workbookFile(sheet: Packed, sharedStrings = deflated("<sst/>")): string {
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (kind: string, target: string) =>
    deflated(
      `<Relationships><Relationship Id="a" Type="${type}/${kind}" Target="${target}"/></Relationships>`,
    );
  const book = `<workbook xmlns:r="${type}"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>`;
  const parts = {
    "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
    "xl/workbook.xml": deflated(book),
    "xl/sharedStrings.xml": sharedStrings,
    "xl/worksheets/sheet1.xml": sheet,
  };
  return zipFile(parts, "xlsx");
}

/** Protected keys that are well formed as far as their count of rounds, which is 2³¹ − 1. */
export function slowKeys(): Record<string, Buffer> {
  // Nothing here is long enough to need a second byte for its length.
  const der = (tag: string, ...parts: string[]) => {
    const content = parts.join("");
    return tag + (content.length / 2).toString(16).padStart(2, "0") + content;
  };
  const sequence = (...parts: string[]) => der("30", ...parts);
  const zeros = (length: number) => der("04", "00".repeat(length));
  const algorithm = (oid: string, parameters: string) => sequence(der("06", oid), parameters);
  const saltAndRounds = zeros(8) + der("02", "7fffffff");

  const data = algorithm("2a864886f70d010701", der("a0", der("04", sequence())));
  const sha1 = sequence(algorithm("2b0e03021a", der("05")), zeros(20));
  const pbkdf2 = algorithm("2a864886f70d01050c", sequence(saltAndRounds));
  const aes = algorithm("60864801650304012a", zeros(16));
  const pbes2 = algorithm("2a864886f70d01050d", sequence(pbkdf2, aes));
  return {
    "PKCS#12 file": Buffer.from(
      sequence(der("02", "03"), data, sequence(sha1, saltAndRounds)),
      "hex",
    ),
    "PKCS#8 key": Buffer.from(sequence(pbes2, zeros(32)), "hex"),
  };
}
