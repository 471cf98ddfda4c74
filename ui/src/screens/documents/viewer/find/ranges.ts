// Finding words on the page, whatever their case, accents, line breaks and markup.

import { fold } from "../../../../lib/search";

const UNSEARCHED = ".screen-only, [data-pdf]";
const BREAKS_WORDS = "br, div, p, li, td, th, dt, dd, caption, figcaption, pre, h2, h3, h4, h5, h6";

/** Null for a query with nothing to look for. */
export function patternOf(query: string): RegExp | null {
  const words = foldInPlace(query).split(/\s+/).filter(Boolean);
  const literal = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return words.length > 0 ? new RegExp(literal.join("\\s+"), "g") : null;
}

export function countIn(text: string, pattern: RegExp): number {
  return foldInPlace(text).match(pattern)?.length ?? 0;
}

/** The first `most` matches beneath the element, leaving out controls and PDFs. */
export function rangesIn(root: Element, pattern: RegExp, most: number): Range[] {
  const runs: { node: Text; start: number }[] = [];
  let text = "";

  const read = (parent: Node) => {
    for (const node of parent.childNodes) {
      if (node instanceof Text) {
        runs.push({ node, start: text.length });
        text += node.data;
      } else if (node instanceof Element && !node.matches(UNSEARCHED)) {
        const gap = node.matches(BREAKS_WORDS) ? "\n" : "";
        text += gap;
        read(node);
        text += gap;
      }
    }
  };

  read(root);

  let at = 0;

  /** Matches come in order, so the search for a character's node never goes back. */
  const place = (character: number, shift: number): [Node, number] => {
    while ((runs[at + 1]?.start ?? Infinity) <= character) {
      at += 1;
    }

    const run = runs[at];
    return run ? [run.node, character - run.start + shift] : [root, 0];
  };

  const ranges: Range[] = [];
  for (const { index, 0: match } of foldInPlace(text).matchAll(pattern)) {
    if (ranges.length === most) {
      break;
    }

    const range = new Range();
    range.setStart(...place(index, 0));
    range.setEnd(...place(index + match.length - 1, 1));
    ranges.push(range);
  }

  return ranges;
}

/** As `fold`, but every character keeps its place. */
function foldInPlace(text: string): string {
  return text.replace(/[^ -~\s]/g, (letter) => fold(letter)[0] ?? letter).toLowerCase();
}
