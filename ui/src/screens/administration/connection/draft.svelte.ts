import type {
  Environment,
  EnvironmentKind,
  Lock,
  ProxySettings,
  TlsBackend,
} from "../../../lib/bindings";

/** An environment as it is being typed. */
export class EnvironmentDraft {
  /** The parts that the machine-wide file fixes. */
  readonly locked: readonly Lock[];
  kind = $state<EnvironmentKind>("production");
  tls = $state<TlsBackend>("rustls");
  proxyKind = $state<ProxySettings["kind"]>("system");
  proxy = $state({ url: "", login: "", password: "" });
  /** Kept apart by kind, so that a test server's address never follows a switch to production. */
  #overrides = $state<Partial<Record<EnvironmentKind, Environment["overrides"]>>>({});

  constructor(saved: Environment | null = null, locked: readonly Lock[] = []) {
    this.locked = locked.filter((lock) => lock !== "idle_minutes");

    if (!saved) {
      return;
    }

    this.kind = saved.kind;
    this.tls = saved.tls;
    this.proxyKind = saved.proxy.kind;
    this.#overrides[saved.kind] = saved.overrides;

    if (saved.proxy.kind === "http") {
      this.proxy = { url: saved.proxy.url, login: saved.proxy.login ?? "", password: "" };
    }
  }

  get environment(): Environment {
    const { url, login, password } = this.proxy;
    const typed = Object.entries(this.#overrides[this.kind] ?? {});

    return {
      kind: this.kind,
      tls: this.tls,
      overrides: Object.fromEntries(typed.filter(([, value]) => value.trim())),
      proxy:
        this.proxyKind === "http"
          ? { kind: "http", url, login: login.trim() || null, password: password || null }
          : { kind: this.proxyKind },
    };
  }

  override(key: string): string {
    return this.#overrides[this.kind]?.[key] ?? "";
  }

  setOverride(key: string, value: string) {
    this.#overrides[this.kind] = { ...this.#overrides[this.kind], [key]: value };
  }
}
