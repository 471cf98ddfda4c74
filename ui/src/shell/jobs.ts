import BookUser from "@lucide/svelte/icons/book-user";
import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
import FolderOpen from "@lucide/svelte/icons/folder-open";
import House from "@lucide/svelte/icons/house";
import Settings from "@lucide/svelte/icons/settings";
import Syringe from "@lucide/svelte/icons/syringe";
import type { SignedIn } from "../lib/bindings";
import { roleNames } from "../lib/names";
import { t } from "./messages";

/** In the order of the side bar and of Alt+0 to Alt+5. */
export const JOBS = [
  {
    id: "start",
    icon: House,
    needsPatient: false,
    load: () => import("../screens/start/Start.svelte"),
  },
  {
    id: "vaccination",
    icon: Syringe,
    needsPatient: true,
    load: () => import("../screens/vaccination/Vaccination.svelte"),
  },
  {
    id: "reports",
    icon: FileSpreadsheet,
    needsPatient: false,
    load: () => import("../screens/reports/Reports.svelte"),
  },
  {
    id: "documents",
    icon: FolderOpen,
    needsPatient: true,
    load: () => import("../screens/documents/Documents.svelte"),
  },
  {
    id: "patient_profile",
    icon: BookUser,
    needsPatient: true,
    load: () => import("../screens/profile/Profile.svelte"),
  },
  {
    id: "administration",
    icon: Settings,
    needsPatient: false,
    load: () => import("../screens/administration/Administration.svelte"),
  },
] as const;

export type ScreenJob = (typeof JOBS)[number]["id"];

export function shortcutOf(job: ScreenJob): string {
  return `Alt+${JOBS.findIndex(({ id }) => id === job)}`;
}

/** Signing in leads straight to work, since a patient may be waiting at the desk. */
export function firstJobOf(user: SignedIn): ScreenJob {
  return JOBS.find(({ id }) => id !== "start" && !refusalOf(user, id))?.id ?? "start";
}

/** Why the person may not do a job. Administration opens for all: it holds the connection test. */
export function refusalOf(user: SignedIn, job: ScreenJob): string | null {
  const post = user.member.posts[user.post];
  const isOpenToAll = job === "start" || job === "administration";
  if (!post || isOpenToAll || user.jobs.includes(job)) {
    return null;
  }

  const remedy = user.member.posts.length > 1 ? t.switchOrAsk : t.askColleague;
  return `${t.roleRefused(roleNames[post.role])} ${remedy}`;
}
