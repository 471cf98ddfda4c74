import { getContext, setContext } from "svelte";

const KEY = Symbol("visibility");

export function provideVisibility(isVisible: () => boolean): void {
  setContext(KEY, isVisible);
}

/**
 * Screens stay mounted while another is shown. Call this while a component starts; the result tells,
 * reactively, whether its screen is the one in front.
 */
export function screenVisibility(): () => boolean {
  return getContext<(() => boolean) | undefined>(KEY) ?? (() => true);
}
