// Questions asked of the narrative's tree.

import type { CdaDocument, CdaElement, CdaNode, CdaSection } from "../../../../lib/bindings";

export function footnotesIn(nodes: CdaNode[]): { number: number; text: CdaNode[] }[] {
  return elementsIn(nodes).flatMap(({ tag, children }) =>
    tag.kind === "footnote" ? { number: tag.number, text: children } : [],
  );
}

/** The attachments that no narrative shows, by index. */
export function unplacedAttachments({ sections, attachments }: CdaDocument): number[] {
  const elements = elementsIn(sections.flatMap(textOf));
  const placed = new Set(
    elements.flatMap(({ tag }) => (tag.kind === "media" ? tag.attachments : [])),
  );

  return [...attachments.keys()].filter((index) => !placed.has(index));
}

export function wordsIn(nodes: CdaNode[]): string {
  return nodes.map((node) => (typeof node === "string" ? node : wordsIn(node.children))).join("");
}

export function isBlank(nodes: CdaNode[]): boolean {
  return nodes.every((node) => typeof node === "string" && node.trim() === "");
}

export function isCaption(node: CdaNode): boolean {
  return typeof node !== "string" && node.tag.kind === "caption";
}

/** Such as "Pain: none", which reads best on one line. */
export function isLabelAndValue(nodes: CdaNode[]): boolean {
  const hasLines = elementsIn(nodes).some(({ tag }) => tag.kind === "line_break");
  return !hasLines && wordsIn(nodes.filter(isCaption)).trimEnd().endsWith(":");
}

function textOf({ text, sections }: CdaSection): CdaNode[] {
  return [...text, ...sections.flatMap(textOf)];
}

function elementsIn(nodes: CdaNode[]): CdaElement[] {
  return nodes.flatMap((node) =>
    typeof node === "string" ? [] : [node, ...elementsIn(node.children)],
  );
}
