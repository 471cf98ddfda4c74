import { SvelteMap } from "svelte/reactivity";
import {
  commands,
  type Event,
  type HistoryItem,
  type OrderRequest,
  type OrderSummary,
  type Progress,
  type Report,
  type ReportSource,
} from "../../lib/bindings";
import { Remote } from "../../lib/remote.svelte";
import { startingRequest } from "./request";

export type Tab = "catalogue" | "orders" | "history" | "sets";

export interface Previewed {
  source: ReportSource;
  name: string;
  description?: string;
  personalData: boolean;
}

/** What the tabs of the reports screen share. It goes with the screen, so a lock forgets it. */
export class ReportsModel {
  readonly catalogue = new Remote(commands.reportCatalogue);
  readonly week = new Remote((task) => commands.reportHistory(task, "week"));
  readonly year = new Remote((task) => commands.reportHistory(task, "year"));
  readonly habits = new Remote(commands.reportHabits);
  readonly orders = new Remote(commands.orders);
  readonly sets = new Remote(commands.reportSets);
  readonly downloads = new SvelteMap<number, Progress>();

  tab = $state<Tab>("catalogue");
  search = $state("");
  chosen = $state.raw<Report>();
  /** By the report's id, so that what was typed outlasts a look at another report or tab. */
  drafts = $state<Partial<Record<number, OrderRequest>>>({});
  previewed = $state.raw<Previewed>();

  readonly underWay = $derived((this.orders.value ?? []).filter(isUnderWay));
  readonly expiring = $derived(
    (this.week.value ?? []).filter((item) => item.expiring && !this.#isOrdered(item)),
  );

  /** Each time that the screen comes to the front. The command line may have worked meanwhile. */
  async open(): Promise<void> {
    for (const part of [this.habits, this.orders, this.sets]) {
      void part.load();
    }

    if (!this.catalogue.value) {
      await this.catalogue.load();
    }

    await this.week.load();
  }

  handleEvent(event: Event): void {
    if (event.kind === "orders_changed") {
      void this.orders.load();
    }

    if (event.kind === "downloading") {
      this.downloads.set(event.order, event.progress);
    }
  }

  report(code: string): Report | undefined {
    const named = this.catalogue.value?.filter((report) => report.code === code);
    return named?.find((report) => report.active) ?? named?.[0];
  }

  choose(report: Report): void {
    this.drafts[report.id] ??= startingRequest(report, this.habits.value?.last_orders[report.code]);
    this.chosen = report;
  }

  async order(request: OrderRequest): Promise<void> {
    await commands.placeOrder(request);
    await this.showOrders();
  }

  async download(generations: string[]): Promise<void> {
    for (const generation of generations) {
      await commands.placeDownload(generation);
    }

    await this.showOrders();
  }

  async showOrders(): Promise<void> {
    await this.orders.load();
    this.tab = "orders";
  }

  #isOrdered({ id }: HistoryItem): boolean {
    const ids = [id.primary, id.alternative];
    return (this.orders.value ?? []).some(
      ({ generation }) => generation && ids.includes(generation),
    );
  }
}

export function isUnderWay({ state }: OrderSummary): boolean {
  return state === "sending" || state === "generating" || state === "downloading";
}
