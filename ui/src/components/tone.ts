import CircleAlert from "@lucide/svelte/icons/circle-alert";
import CircleCheck from "@lucide/svelte/icons/circle-check";
import Info from "@lucide/svelte/icons/info";
import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
import type { Icon } from "./icon";

export type Tone = "info" | "success" | "warning" | "danger";

/** Each tone has its own shape, so that colour is never the only sign. */
export const TONE_ICONS: Record<Tone, Icon> = {
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};
