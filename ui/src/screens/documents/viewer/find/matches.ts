import { ShownPdf } from "../content/shown-pdf";
import { countIn, rangesIn } from "./ranges";

/** More than anyone steps through, and few enough to paint at once. */
export const MOST_MATCHES = 1000;

/** A match in a PDF is known by its place, as its page may not be drawn. */
export type Match = Range | { pdf: ShownPdf; page: number; ordinal: number };

/** In the order of reading. */
export async function matchesIn(root: Element, pattern: RegExp): Promise<Match[]> {
  const pdfs = ShownPdf.allIn(root);
  const texts = await Promise.all(pdfs.map((pdf) => pdf.texts()));
  const matches: Match[] = rangesIn(root, pattern, MOST_MATCHES);
  for (const [index, pdf] of pdfs.entries()) {
    const inside = (texts[index] ?? []).flatMap((text, page) =>
      Array.from({ length: countIn(text, pattern) }, (_, ordinal) => ({
        pdf,
        page: page + 1,
        ordinal,
      })),
    );

    const after = matches.findIndex(
      (match) => match instanceof Range && match.comparePoint(pdf.frame, 0) < 0,
    );

    matches.splice(after < 0 ? matches.length : after, 0, ...inside.slice(0, MOST_MATCHES));
  }

  return matches.slice(0, MOST_MATCHES);
}

/** Where each match is on the screen now. One on a page that is not drawn has no place. */
export function placesOf(matches: Match[], pattern: RegExp): (Range | undefined)[] {
  const pages = new Map<Element, Range[]>();
  return matches.map((match) => {
    if (match instanceof Range) {
      return match;
    }

    const page = match.pdf.page(match.page);
    if (!page) {
      return undefined;
    }

    if (!pages.has(page)) {
      pages.set(page, rangesIn(page, pattern, MOST_MATCHES));
    }

    return pages.get(page)?.[match.ordinal];
  });
}

/** Scrolls the match to the middle of every box that hides it; its paragraph may be pages long. */
export function reveal(range: Range): void {
  for (let box = range.startContainer.parentElement; box; box = box.parentElement) {
    if (!/auto|scroll/.test(getComputedStyle(box).overflow)) {
      continue;
    }

    const match = range.getBoundingClientRect();
    const view = box.getBoundingClientRect();
    if (match.top < view.top || match.bottom > view.bottom) {
      box.scrollTop += match.top - view.top - view.height / 2;
    }

    if (match.left < view.left || match.right > view.right) {
      box.scrollLeft += match.left - view.left - view.width / 2;
    }
  }
}
