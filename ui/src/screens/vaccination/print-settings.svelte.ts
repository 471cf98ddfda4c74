import { commands, toProblem } from "../../lib/backend";
import type { PrintHabits, Style } from "../../lib/bindings";
import { toasts } from "../../lib/toasts.svelte";

/** The printer, layout and language that this workstation remembers. */
export class PrintSettings {
  /** Empty where there is no CUPS. */
  printers = $state.raw<string[]>([]);
  printer = $state<string | null>(null);
  style = $state.raw<Style>({ layout: "a4", language: "pl" });
  loaded = $state(false);

  async load(): Promise<void> {
    try {
      const { names, habits } = await commands.printers();
      this.printers = names;
      this.printer = habits.printer;

      if (!this.loaded) {
        this.style = habits.style;
      }
    } catch (error) {
      // The system dialog and saving still work.
      warn(error);
    }

    this.loaded = true;
  }

  change({ printer = this.printer, style = this.style }: Partial<PrintHabits>): void {
    this.printer = printer;
    this.style = style;
    commands.rememberPrintHabits({ printer, style }).catch(warn);
  }
}

function warn(error: unknown): void {
  toasts.show(toProblem(error).message, { tone: "warning" });
}
