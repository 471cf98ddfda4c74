// Finds elements as a person does: by what they are and what they say.

export type Kind = "button" | "field" | "option" | "tab" | "heading" | "dialog" | "text";

/**
 * Runs inside the page, so it may use nothing from outside its own body. An exact name beats a part
 * of one, and an open dialog hides whatever lies behind it.
 */
export function locate(kind: Kind, name: string): Element | null {
  const selectors = {
    button: "button, summary",
    field: "input, select, textarea",
    option: "[role=option]",
    tab: "[role=tab]",
    heading: "h1, h2, h3",
    dialog: "dialog",
    text: "body *",
  };
  const plain = (text: string) => text.replace(/\s+/g, " ").trim();
  const namesOf = (element: Element): string[] => {
    const label = element.getAttribute("aria-label");
    if (label && kind !== "text") return [label];
    const sources =
      kind === "field"
        ? [...((element as HTMLInputElement).labels ?? [])]
        : [element, ...(kind === "button" ? element.querySelectorAll(":scope > span") : [])];
    return sources.map((source) => plain(source.textContent));
  };
  const dialog = [...document.querySelectorAll("dialog[open]")].at(-1);
  const shown = [...document.querySelectorAll(selectors[kind])].filter(
    (element) => element.getClientRects().length > 0 && (!dialog || dialog.contains(element)),
  );
  if (kind === "text") shown.reverse();
  const wanted = plain(name);
  return (
    shown.find((element) => namesOf(element).includes(wanted)) ??
    shown.find((element) => namesOf(element).some((each) => each.includes(wanted))) ??
    null
  );
}
