import { openPdf, textOf } from "../../../../lib/pdf";

const PDF_FRAME = "[data-pdf]";
const shown = new WeakMap<Element, ShownPdf>();

/** A PDF on the screen has only its pages in view drawn, so searching and printing ask this instead. */
export class ShownPdf {
  #texts: Promise<string[]> | undefined;

  constructor(
    readonly frame: HTMLElement,
    readonly bytes: Uint8Array,
    readonly showPage: (number: number) => void,
  ) {
    frame.dataset.pdf = "";
    shown.set(frame, this);
  }

  /** In the order of reading. */
  static allIn(root: Element): ShownPdf[] {
    return ShownPdf.framesIn(root).flatMap((frame) => shown.get(frame) ?? []);
  }

  static framesIn(root: Element): Element[] {
    return [...root.querySelectorAll(PDF_FRAME)];
  }

  /** Each page's text. A damaged file has none, and its frame says why. */
  texts(): Promise<string[]> {
    this.#texts ??= this.#read().catch(() => []);
    return this.#texts;
  }

  /** Null while the page is out of view. */
  page(number: number): Element | null {
    return this.frame.querySelector(`[data-page="${number}"]`);
  }

  async #read(): Promise<string[]> {
    const pdf = await openPdf(this.bytes);
    const texts = [];
    try {
      for (let number = 1; number <= pdf.numPages; number++) {
        texts.push(await textOf(await pdf.getPage(number)));
      }

      return texts;
    } finally {
      await pdf.destroy();
    }
  }
}
