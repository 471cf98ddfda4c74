import { SvelteMap } from "svelte/reactivity";
import { toProblem } from "../../../lib/backend";
import {
  commands,
  type HeldView,
  type Problem,
  type Query,
  type TableHead,
} from "../../../lib/bindings";

const PAGE = 100;
const PAGES_KEPT = 10;

/** A table whose rows stay in the backend. Only the pages near the screen are held here. */
export class Sheet {
  readonly head: TableHead;
  total = $state<number>();
  /** The query that the rows on screen answer, and its result. */
  shown = $state.raw<HeldView & { query: Query }>();
  query = $state.raw<Query>({ search: "", sort_by: null, descending: false });
  problem = $state.raw<Problem | null>(null);
  working = $state(false);
  /** A row may have more cells than the header. */
  width = $state(0);

  readonly #table: number;
  /** A page that has been asked for, but has not come, is empty. */
  readonly #pages = new SvelteMap<number, string[][]>();

  constructor(table: number, head: TableHead) {
    this.#table = table;
    this.head = head;
    this.width = head.columns.length;
    this.#keep(0, head.rows);
  }

  get count(): number {
    return this.shown?.summary.rows ?? this.total ?? this.head.rows.length;
  }

  row(index: number): string[] | undefined {
    return this.#pages.get(Math.floor(index / PAGE))?.[index % PAGE];
  }

  ask(change: Partial<Query>): void {
    this.query = { ...this.query, ...change };
    void this.refresh();
  }

  /** One pass over the file at a time: queries made meanwhile give way to the last. */
  async refresh(): Promise<void> {
    if (this.working) {
      return;
    }

    this.working = true;
    this.problem = null;
    try {
      this.total ??= await commands.countRows(this.#table);
      while (this.shown?.query !== this.query) {
        await this.#show(this.query);
      }
    } catch (error) {
      this.problem = toProblem(error);
    }

    this.working = false;
  }

  fetchRange(start: number, end: number): void {
    for (let page = Math.floor(start / PAGE); page * PAGE < end; page += 1) {
      if (!this.#pages.has(page)) {
        void this.#fetch(page);
      }
    }

    for (const page of this.#pages.keys()) {
      if (Math.abs(page - start / PAGE) > PAGES_KEPT) {
        this.#pages.delete(page);
      }
    }
  }

  async #show(query: Query) {
    const held = await commands.viewTable(this.#table, query);
    const rows = await commands.tableRows(this.#table, held.view, 0, PAGE);

    this.#pages.clear();
    this.#keep(0, rows);
    this.shown = { ...held, query };
  }

  async #fetch(page: number) {
    const shown = this.shown;
    this.#keep(page, []);

    try {
      const rows = await commands.tableRows(this.#table, shown?.view ?? null, page * PAGE, PAGE);
      if (shown === this.shown) {
        this.#keep(page, rows);
      }
    } catch (error) {
      if (shown !== this.shown) {
        return;
      }

      this.#pages.delete(page);
      this.problem = toProblem(error);
    }
  }

  #keep(page: number, rows: string[][]) {
    this.#pages.set(page, rows);
    this.width = Math.max(this.width, ...rows.map((row) => row.length));
  }
}
