// WebKit repeats nothing from page to page, and every page must name its patient. So the pages
// are cut here rather than by the web view.

/** Never cut. */
const WHOLE = "tr, img, svg, h2, h3, h4, caption, .notice, [data-whole]";
/** Never the last thing on a page. */
const LEADS_ON = "h2, h3, h4, h5, h6, caption, thead, figcaption, [data-caption]";

/** In pixels. A taller one could crowd out the rows that it heads. */
const TALLEST_REPEATED_HEAD = 100;

interface Cut {
  node: Node;
  /** Within a text; without it the cut lies before the node. */
  offset?: number;
}

/** Empties `flow`, which must be laid out, into pieces that are at most `height` pixels tall. */
export function paginate(flow: HTMLElement, height: number): DocumentFragment[] {
  numberListItems(flow);

  const pages: DocumentFragment[] = [];
  while (flow.hasChildNodes()) {
    const { top } = flow.getBoundingClientRect();
    const cut = findCut(flow, top, height);
    const page = new Range();

    page.selectNodeContents(flow);

    if (cut?.offset !== undefined) {
      page.setEnd(cut.node, cut.offset);
    } else if (cut) {
      page.setEndBefore(cut.node);
    }

    const heads = repeatedHeads(cut?.node, flow);
    pages.push(page.extractContents());

    for (const [table, head] of heads) {
      table.prepend(head);
    }

    for (const outer of ancestors(cut?.node, flow)) {
      outer.dataset.continued = "";
    }
  }

  return pages;
}

/** A list that is cut would start from 1 again on the next page. */
function numberListItems(flow: HTMLElement): void {
  for (const list of flow.querySelectorAll("ol")) {
    for (const [index, item] of list.querySelectorAll(":scope > li").entries()) {
      item.setAttribute("value", String(index + 1));
    }
  }
}

function findCut(parent: Node, top: number, height: number): Cut | undefined {
  for (const node of parent.childNodes) {
    const box = boxOf(node);
    if (box.bottom <= top + height || box.height === 0) {
      continue;
    }

    const inside = findCutInside(node, top, height);
    if (inside) {
      return inside;
    }

    if (inside === undefined) {
      continue;
    }

    const first = firstToMove(node);

    // What begins this high up would fit no better on the next page, and is left to overflow.
    if (first && boxOf(first).top > top + height / 8) {
      return { node: first };
    }

    if (box.top > top + height / 2) {
      return { node };
    }
  }

  return undefined;
}

/** Null for a node that must move whole, and undefined where nothing in it can be cut. */
function findCutInside(node: Node, top: number, height: number): Cut | null | undefined {
  if (node instanceof Text) {
    return cutText(node, top + height);
  }

  const staysWhole = node instanceof Element && node.matches(WHOLE) && !isLongCell(node, height);
  return staysWhole ? null : findCut(node, top, height);
}

/** Some documents put their whole text in a table of one column. */
function isLongCell(element: Element, height: number): boolean {
  return (
    element.matches("tr") && element.childElementCount === 1 && boxOf(element).height > height / 2
  );
}

/** At the first line that does not fit; null when that is the text's first. */
function cutText(text: Text, limit: number): Cut | null {
  const start = new Range();
  start.setStart(text, 0);

  let fits = 0;
  let overflows = text.length;
  while (overflows - fits > 1) {
    const middle = Math.floor((fits + overflows) / 2);
    start.setEnd(text, middle);

    if (start.getBoundingClientRect().bottom <= limit) {
      fits = middle;
    } else {
      overflows = middle;
    }
  }

  return text.data.slice(0, fits).trim() ? { node: text, offset: fits } : null;
}

/** What goes to the next page with the node: its heading, rows that span it, a parent that it opens. */
function firstToMove(node: Node): Node | null {
  let before = node.previousSibling;
  while (before && boxOf(before).height === 0) {
    before = before.previousSibling;
  }

  if (!before) {
    return node.parentNode && firstToMove(node.parentNode);
  }

  const isTied = before instanceof Element && (before.matches(LEADS_ON) || isSpanned(node));
  return isTied ? firstToMove(before) : node;
}

function isSpanned(row: Node): boolean {
  if (!(row instanceof HTMLTableRowElement)) {
    return false;
  }

  let above = row.previousElementSibling;
  let distance = 1;
  while (above) {
    const spans = [...above.children].map((cell) => Number(cell.getAttribute("rowspan")));
    if (spans.some((span) => span > distance)) {
      return true;
    }

    above = above.previousElementSibling;
    distance += 1;
  }

  return false;
}

function repeatedHeads(cut: Node | undefined, flow: HTMLElement): [HTMLElement, Node][] {
  return ancestors(cut, flow).flatMap((table) => {
    const head = table instanceof HTMLTableElement ? table.tHead : null;
    const isRepeated =
      head && !head.contains(cut ?? null) && head.offsetHeight < TALLEST_REPEATED_HEAD;
    return isRepeated ? [[table, head.cloneNode(true)]] : [];
  });
}

function ancestors(node: Node | undefined, flow: HTMLElement): HTMLElement[] {
  const parent = node?.parentElement;
  return parent && parent !== flow ? [parent, ...ancestors(parent, flow)] : [];
}

function boxOf(node: Node): DOMRect {
  if (node instanceof Element) {
    return node.getBoundingClientRect();
  }

  const range = new Range();
  range.selectNode(node);
  return range.getBoundingClientRect();
}
