import { createContext } from "svelte";
import type { PatientId, ProfileOperation } from "../../lib/bindings";

/** What every part of one patient's profile works from. */
export interface ProfileContext {
  readonly patient: PatientId;
  /** Those that are offered. */
  readonly operations: ProfileOperation[];
  /** They come from Okienko's own sample. */
  readonly invented: boolean;
}

export const [getProfileContext, setProfileContext] = createContext<ProfileContext>();
