import { onDestroy, untrack } from "svelte";
import type { Tone } from "../../components/tone";
import { commands, desk, onHappened } from "../../lib/backend";
import type { Code, Event, Job, Problem } from "../../lib/bindings";
import type { Place } from "../../lib/navigation.svelte";
import { CODES } from "../../lib/problem";
import { Remote } from "../../lib/remote.svelte";
import { isSuperseded } from "../records/bulk/row-states";
import { isUnseen } from "../reports/orders/seen";
import { t } from "./messages";

interface AttentionItem {
  tone: Tone;
  title: string;
  detail: string;
  /** Where the user can act on it. */
  place: (Place & { tab: keyof typeof t.show }) | null;
  needsAdministrator?: boolean;
}

type AdministrationTab = "certificates" | "audit";

const AUDIT_CODES: Code[] = [
  CODES.auditRefused,
  CODES.auditWaiting,
  CODES.auditForOtherEnvironment,
];

/** A bulk change announces every document, and each reading brings all of its rows. */
const READ_EVERY_MS = 1000;

/** What waits for the person signed in. It reads only the workstation's store, never P1. */
export class Attention {
  readonly #orders = new Remote(async () => (may("reports") ? commands.orders() : []));
  readonly #bulks = new Remote(async () => (may("documents") ? commands.bulkJobs() : []));
  readonly #outbox = new Remote(commands.auditOutbox);
  readonly #parts = [this.#orders, this.#bulks, this.#outbox];

  readonly items = $derived([...this.#warnings(), ...this.#reports(), ...this.#changes()]);

  /** Reads again whenever the start screen comes to the front: the command line may have worked. */
  constructor(isStartShown: () => boolean) {
    $effect(() => {
      if (isStartShown() || untrack(() => !this.known)) {
        untrack(this.load);
      }
    });

    follow(this.#orders, ["orders_changed"]);
    follow(this.#bulks, ["bulk_changed"]);
    follow(this.#outbox, ["state_changed"]);
  }

  get known(): boolean {
    return this.#parts.every((part) => part.value);
  }

  get problem(): Problem | null {
    return this.#parts.find((part) => part.problem)?.problem ?? null;
  }

  load = (): void => {
    desk.follow();

    for (const part of this.#parts) {
      void part.load();
    }
  };

  #warnings(): AttentionItem[] {
    const warnings = desk.open?.warnings ?? [];
    const items = warnings.map((warning) =>
      forAdministrator(tabFor(warning), warning.message, `${warning.remedy} (${warning.code})`),
    );

    // A message that has not been tried yet usually leaves within a moment.
    const stuck = this.#outbox.value?.filter(({ problem }) => problem).length;
    const isAlreadySaid = warnings.some((warning) => tabFor(warning) === "audit");
    if (stuck && !isAlreadySaid) {
      items.push(forAdministrator("audit", t.auditWaiting(stuck), t.auditAdvice));
    }

    return items;
  }

  #reports(): AttentionItem[] {
    const news = this.#orders.value?.filter(isUnseen) ?? [];
    return (["failed", "saved"] as const).flatMap((state): AttentionItem[] => {
      const names = news.filter((order) => order.state === state).map(({ name }) => name);
      if (names.length === 0) {
        return [];
      }

      const tone = state === "saved" ? "success" : "danger";
      const place = { job: "reports", tab: "orders" } as const;
      return [{ tone, title: t.reports[state](names.length), detail: t.names(names), place }];
    });
  }

  #changes(): AttentionItem[] {
    const jobs = this.#bulks.value ?? [];
    const place = { job: "documents", tab: "availability" } as const;

    return jobs.flatMap(({ finished, rows }): AttentionItem[] => {
      const left = rows.filter((row) => !row.done && !isSuperseded(row)).length;
      if (finished && left === 0) {
        return [];
      }

      const detail = t.documentsLeft(left, rows.length);
      return finished
        ? [{ tone: "warning", title: t.changeFailed, detail, place }]
        : [{ tone: "info", title: t.changeUnderWay, detail, place }];
    });
  }
}

function follow(part: Remote<unknown>, kinds: Event["kind"][]): void {
  let timer: number | undefined;
  onHappened(({ kind }) => {
    if (!kinds.includes(kind)) {
      return;
    }

    timer ??= window.setTimeout(() => {
      timer = undefined;
      void part.load();
    }, READ_EVERY_MS);
  });

  onDestroy(() => clearTimeout(timer));
}

function forAdministrator(
  tab: AdministrationTab | null,
  title: string,
  detail: string,
): AttentionItem {
  const place = tab && may("administration") ? ({ job: "administration", tab } as const) : null;
  return { tone: "warning", title, detail, place, needsAdministrator: !may("administration") };
}

/** The tab on which a warning is dealt with, if there is one. */
function tabFor({ code }: Problem): AdministrationTab | null {
  if (code.startsWith("CERT-")) {
    return "certificates";
  }

  return AUDIT_CODES.includes(code) ? "audit" : null;
}

function may(job: Job): boolean {
  return desk.user?.jobs.includes(job) ?? false;
}
