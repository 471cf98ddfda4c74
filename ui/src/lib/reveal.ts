/** An attachment for what appears in answer to an action, perhaps below the window's edge. */
export function reveal(element: HTMLElement): void {
  element.scrollIntoView({ block: "nearest" });
}
