const MOST_SHOWN = 4;

export interface Toast {
  id: number;
  message: string;
  tone: "info" | "success" | "warning" | "danger";
  action?: { label: string; run: () => void };
}

/** Short confirmations. Anything that the user must act on belongs in a notice on the screen. */
class Toasts {
  #shown = $state.raw<Toast[]>([]);
  // The plain copy lets an effect show a toast without depending on the list.
  #list: Toast[] = [];
  #lastId = 0;

  get shown(): readonly Toast[] {
    return this.#shown;
  }

  show(message: string, options: Partial<Pick<Toast, "tone" | "action">> = {}): void {
    this.#lastId += 1;

    const toast: Toast = { id: this.#lastId, message, tone: "success", ...options };

    const others = this.#list.filter((shown) => shown.message !== message);
    this.#publish([...others, toast].slice(-MOST_SHOWN));
  }

  dismiss(id: number): void {
    this.#publish(this.#list.filter((toast) => toast.id !== id));
  }

  clear(): void {
    this.#publish([]);
  }

  #publish(list: Toast[]): void {
    this.#list = list;
    this.#shown = list;
  }
}

export const toasts = new Toasts();
