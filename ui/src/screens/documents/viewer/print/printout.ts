import { printPages, renderPages } from "../../../../lib/print";
import { ShownPdf } from "../content/shown-pdf";
import { t } from "../messages";
import { paginate } from "./paginate";
import "./printout.css";

/** In pixels. With the heading it fits A4 and Letter within every web view's margins. */
const TEXT_HEIGHT = 850;

/** What stands at the top of every page. */
export interface Heading {
  title: string;
  patient: string | null;
  training: boolean;
}

/** Prints a copy of the elements, without their controls and with every page of their PDFs. */
export async function printDocument(
  parts: HTMLElement[],
  heading: Heading,
  signal: AbortSignal,
): Promise<void> {
  const flow = block("printout measured");
  flow.ariaHidden = "true";

  for (const part of parts) {
    flow.append(await copyOf(part, signal));
  }

  const images = [...flow.querySelectorAll("img")];
  await Promise.allSettled(images.map((image) => image.decode()));
  document.body.append(flow);

  for (const table of flow.querySelectorAll("table")) {
    const overflows = table.getBoundingClientRect().right > flow.getBoundingClientRect().right;
    table.toggleAttribute("data-wide", overflows);
  }

  const contents = paginate(flow, TEXT_HEIGHT);
  flow.remove();

  const pages = contents.map((content, index) =>
    block("printout", headingOf(heading, t.printedPage(index + 1, contents.length)), content),
  );

  printPages(pages, "size: A4; margin: 14mm", signal);
}

async function copyOf(part: HTMLElement, signal: AbortSignal): Promise<HTMLElement> {
  const copy = block("", ...part.cloneNode(true).childNodes);
  const frames = ShownPdf.framesIn(copy);
  for (const [index, { bytes, frame }] of ShownPdf.allIn(part).entries()) {
    // A damaged attachment must not keep the rest from being printed: its message stands in for it.
    const pages = await renderPages(bytes, { signal }).catch(() => []);
    for (const page of pages) {
      page.removeAttribute("style");
    }

    frames[index]?.replaceWith(...(pages.length > 0 ? pages : [frame.innerText]));
  }

  for (const control of copy.querySelectorAll(".screen-only")) {
    control.remove();
  }

  return copy;
}

function headingOf({ title, patient, training }: Heading, page: string): HTMLElement {
  const names = block("names", block("patient truncate", patient ?? ""), block("truncate", title));
  return block("heading", names, training ? block("training", "SZKOLENIE") : "", block("", page));
}

function block(classes: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement("div");
  element.className = classes;
  element.append(...children);

  return element;
}
