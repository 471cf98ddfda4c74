import { commands, Task } from "../../../lib/backend";
import type { Check } from "../../../lib/bindings";

/** Create it while a component starts, as any task. */
export class ConnectionTest extends Task {
  checks = $state.raw<Check[] | undefined>();

  get passed(): boolean {
    return this.checks?.every((check) => check.verdict !== "failed") ?? false;
  }

  start = async (): Promise<void> => {
    this.checks = undefined;
    this.checks = (await this.run(commands.diagnose)) ?? this.checks;
  };
}
