import BookUser from "@lucide/svelte/icons/book-user";
import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
import FolderOpen from "@lucide/svelte/icons/folder-open";
import Settings from "@lucide/svelte/icons/settings";
import Syringe from "@lucide/svelte/icons/syringe";

/** In the order of the side bar and of Alt+1 to Alt+5. */
export const JOBS = [
  { id: "vaccinations", icon: Syringe, needsPatient: true },
  { id: "reports", icon: FileSpreadsheet, needsPatient: false },
  { id: "documents", icon: FolderOpen, needsPatient: true },
  { id: "profile", icon: BookUser, needsPatient: true },
  { id: "administration", icon: Settings, needsPatient: false },
] as const;

export type Job = (typeof JOBS)[number]["id"];

/** Why the signed-in person may not do a job, in their language. */
export type Refusals = Partial<Record<Job, string | null>>;
