import { commands, type Content } from "../../../../lib/bindings";

/** The attachments of one reading. Each is asked for once, however often the narrative shows it. */
export class Attachments {
  readonly #contents = new Map<number, Promise<Content>>();

  constructor(private readonly reading: number) {}

  read(index: number): Promise<Content> {
    const content = this.#contents.get(index) ?? commands.readAttachment(this.reading, index);
    this.#contents.set(index, content);
    return content;
  }

  /** The path, or null when the user backed out. */
  save(index: number): Promise<string | null> {
    return commands.saveAttachment(this.reading, index);
  }

  async allRead(): Promise<void> {
    await Promise.allSettled(this.#contents.values());
  }
}
