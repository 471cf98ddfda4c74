import { createContext, untrack } from "svelte";

/** The tabs that another screen may send the user to. */
interface Tabs {
  reports: "orders";
  documents: "availability";
  administration: "certificates" | "profile" | "audit";
}

export type Place = { [Job in keyof Tabs]: { job: Job; tab: Tabs[Job] } }[keyof Tabs];

/** Remembers the tab that was asked for until its screen, which may still be loading, takes it. */
export class Navigation {
  #wanted = $state.raw<Partial<Tabs>>({});
  readonly #show: (job: keyof Tabs) => unknown;

  constructor(show: (job: keyof Tabs) => unknown) {
    this.#show = show;
  }

  go({ job, tab }: Place): void {
    this.#wanted = { [job]: tab };
    this.#show(job);
  }

  /** Call this while the job's screen starts. */
  onArrival<Job extends keyof Tabs>(job: Job, open: (tab: Tabs[Job]) => void): void {
    $effect.pre(() => {
      const tab = this.#wanted[job];
      if (!tab) {
        return;
      }

      this.#wanted = {};
      untrack(() => open(tab));
    });
  }
}

export const [navigation, provideNavigation] = createContext<Navigation>();
