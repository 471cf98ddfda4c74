import type { PDFDocumentProxy, PDFPageProxy, PDFWorker, RenderTask } from "pdfjs-dist";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";
import jpeg2000Url from "pdfjs-dist/wasm/openjpeg_nowasm_fallback.js?url";

/** Bounds the memory that one page can take, whatever size the file declares. */
const MOST_PIXELS = 2 ** 25;

const library = () => import("pdfjs-dist/legacy/build/pdf.mjs");
let worker: PDFWorker | undefined;

/** Opens a PDF without eval, WebAssembly or network. The caller must `destroy()` the result. */
export async function openPdf(bytes: Uint8Array): Promise<PDFDocumentProxy> {
  const pdfjs = await library();

  // Left to itself, pdf.js takes the web view's custom scheme for a foreign origin.
  worker ??= pdfjs.PDFWorker.create({ port: new Worker(workerUrl, { type: "module" }) });

  const task = pdfjs.getDocument({
    // The worker takes the buffer away, so it gets a copy.
    data: bytes.slice(),
    worker,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
    wasmUrl: new URL(".", new URL(jpeg2000Url, location.href)).href,
    verbosity: pdfjs.VerbosityLevel.ERRORS,
  });

  try {
    return await task.promise;
  } catch (error) {
    await task.destroy();
    throw error;
  }
}

/** Sizes the canvas and draws the page on it, at `scale` pixels to the point. */
export function drawPage(
  page: PDFPageProxy,
  canvas: HTMLCanvasElement,
  scale: number,
  intent: "display" | "print",
): RenderTask {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({
    scale: Math.min(scale, Math.sqrt(MOST_PIXELS / (width * height))),
  });

  canvas.width = Math.ceil(viewport.width);
  canvas.height = Math.ceil(viewport.height);
  return page.render({ canvas, viewport, intent });
}

/** The same text as `layOutText` gives. pdf.js's own way to it iterates a stream, which WebKit cannot. */
export async function textOf(page: PDFPageProxy): Promise<string> {
  const stream = page.streamTextContent() as ReadableStream<{
    items: { str?: string; hasEOL?: boolean }[];
  }>;

  const reader = stream.getReader();
  let text = "";

  let chunk = await reader.read();
  while (!chunk.done) {
    for (const { str = "", hasEOL } of chunk.value.items) {
      text += hasEOL ? `${str}\n` : str;
    }

    chunk = await reader.read();
  }

  return text;
}

/** Lays the page's text out invisibly, for selection and screen readers. */
export async function layOutText(
  page: PDFPageProxy,
  container: HTMLElement,
  scale: number,
): Promise<void> {
  const { TextLayer } = await library();
  const viewport = page.getViewport({ scale });

  await new TextLayer({
    textContentSource: page.streamTextContent(),
    container,
    viewport,
  }).render();
}
