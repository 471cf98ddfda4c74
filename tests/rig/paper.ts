// What outside tools see in a PDF: poppler draws and reads it, and zbar scans it.

import { execFileSync, spawnSync } from "node:child_process";

function poppler(tool: string, pdf: Buffer, ...args: string[]): Buffer {
  return execFileSync(tool, args, { input: pdf, maxBuffer: Infinity, stdio: "pipe" });
}

/** The text of each QR code on a page that is drawn at 150 dpi in greyscale. */
export function scanCodes(pdf: Buffer, page = 1): string[] {
  const only = ["-f", String(page), "-l", String(page)];
  const image = poppler("pdftoppm", pdf, "-r", "150", "-gray", ...only, "-");
  const scan = spawnSync("zbarimg", ["--nodbus", "-q", "--raw", "-Sdisable", "-Sqr.enable", "-"], {
    input: image,
    encoding: "utf8",
  });
  if (scan.error) throw scan.error;
  return scan.stdout.split("\n").filter(Boolean);
}

/** Each page's text, on one line. */
export function pageTexts(pdf: Buffer): string[] {
  const pages = poppler("pdftotext", pdf, "-raw", "-", "-").toString().split("\f").slice(0, -1);
  return pages.map((page) => page.replace(/\s+/g, " ").trim());
}

/** The first page's size and its words' boxes, in millimetres. */
export function measure(pdf: Buffer) {
  const xml = poppler("pdftotext", pdf, "-bbox", "-l", "1", "-", "-").toString();
  const millimetres = (tag: string, name: string) =>
    (Number(new RegExp(`${name}="(.*?)"`).exec(tag)?.[1]) * 25.4) / 72;
  const words = [...xml.matchAll(/<word .*?>(.*?)<\/word>/g)].map(([tag, text]) => ({
    text,
    left: millimetres(tag, "xMin"),
    right: millimetres(tag, "xMax"),
    top: millimetres(tag, "yMin"),
    bottom: millimetres(tag, "yMax"),
  }));
  return { width: millimetres(xml, "width"), height: millimetres(xml, "height"), words };
}

export function fonts(pdf: Buffer): { embedded: boolean }[] {
  return rows(poppler("pdffonts", pdf, "-")).map((row) => ({
    embedded: row.split(/\s+/).at(-5) === "yes",
  }));
}

export function images(pdf: Buffer): string[] {
  return rows(poppler("pdfimages", pdf, "-list", "-"));
}

function rows(table: Buffer): string[] {
  return table.toString().trim().split("\n").slice(2);
}
