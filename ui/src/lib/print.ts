import type { PDFPageProxy } from "pdfjs-dist";
import { drawPage, openPdf } from "./pdf";

const POINTS_PER_INCH = 72;
const MILLIMETRES_PER_POINT = 25.4 / POINTS_PER_INCH;
/** Longer jobs drop from 300 to 200 dpi to save memory. */
const SHORT_JOB_PAGES = 20;
/** A web view may still be spooling when it says that printing is over. */
const SPOOLING_MS = 1000;
/** Some web views send no `afterprint` when the dialog is cancelled. */
const ABANDONED_MS = 60_000;

export interface PrintOptions {
  onprogress?: (done: number, total: number) => void;
  /** Aborting ends the job quietly, before the dialog opens. */
  signal?: AbortSignal;
}

let removeLastJob: (() => void) | undefined;

/**
 * Prints a PDF through the system dialog, on paper of its first page's size. Pages go as images,
 * because web views cannot be relied on to print an embedded PDF. Nothing is written to disk.
 */
export async function printPdf(bytes: Uint8Array, options: PrintOptions = {}): Promise<void> {
  const pages = await renderPages(bytes, options);
  printPages(pages, `size: ${pages[0]?.dataset.paper ?? "A4"}; margin: 0`, options.signal);
}

/** Prints the elements and nothing else. `paper` is the body of an `@page` rule. */
export function printPages(pages: HTMLElement[], paper: string, signal?: AbortSignal): void {
  const container = document.createElement("div");
  container.className = "print-pages";
  container.append(...pages);

  if (signal?.aborted) {
    release(container.querySelectorAll("img"));
    return;
  }

  removeLastJob?.();

  const remove = attach(container, paper);
  removeLastJob = remove;

  const afterPrint = () => setTimeout(remove, SPOOLING_MS);
  window.addEventListener("afterprint", afterPrint, { once: true });
  window.print();

  setTimeout(() => {
    window.removeEventListener("afterprint", afterPrint);
    remove();
  }, ABANDONED_MS);
}

/** A PDF's pages as images, to be given to `printPages`, which releases them. */
export async function renderPages(
  bytes: Uint8Array,
  { onprogress, signal }: PrintOptions,
): Promise<HTMLImageElement[]> {
  const pdf = await openPdf(bytes);
  const dpi = pdf.numPages <= SHORT_JOB_PAGES ? 300 : 200;
  const canvas = document.createElement("canvas");
  const pages: HTMLImageElement[] = [];
  try {
    for (let number = 1; number <= pdf.numPages && !signal?.aborted; number++) {
      pages.push(await renderPage(await pdf.getPage(number), canvas, dpi));
      onprogress?.(number, pdf.numPages);
    }

    return pages;
  } catch (error) {
    release(pages);
    throw error;
  } finally {
    canvas.width = 0;
    await pdf.destroy();
  }
}

async function renderPage(
  page: PDFPageProxy,
  canvas: HTMLCanvasElement,
  dpi: number,
): Promise<HTMLImageElement> {
  await drawPage(page, canvas, dpi / POINTS_PER_INCH, "print").promise;

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) {
    throw new Error("The page could not be turned into an image");
  }

  const image = new Image();
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = reject;
    image.src = URL.createObjectURL(blob);
  });

  const { width, height } = page.getViewport({ scale: 1 });
  const millimetres = (points: number) => `${Math.round(points * MILLIMETRES_PER_POINT)}mm`;

  image.alt = "";
  image.dataset.paper = `${millimetres(width)} ${millimetres(height)}`;
  image.style.width = millimetres(width);

  // A hair short of the sheet, or rounding spills each page onto a blank one.
  image.style.height = `calc(${millimetres(height)} - 0.5mm)`;
  page.cleanup();
  return image;
}

/** Puts the pages in the document and returns what takes them out. */
function attach(container: HTMLElement, rule: string): () => void {
  document.body.append(container);

  // The CSP blocks a <style> element but not a constructed sheet.
  const paper = new CSSStyleSheet();
  paper.replaceSync(`@page { ${rule} }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, paper];

  return () => {
    container.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== paper);
    release(container.querySelectorAll("img"));
  };
}

function release(pages: Iterable<HTMLImageElement>): void {
  for (const page of pages) {
    URL.revokeObjectURL(page.src);
  }
}
