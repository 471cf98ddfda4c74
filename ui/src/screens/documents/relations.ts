import type { DocumentEntry, Search } from "../../lib/bindings";
import { t } from "./messages";

const INVERSES = {
  replaces: "replacedBy",
  appends: "appendedBy",
  transforms: "transformedBy",
  signs: "signedBy",
} as const;

type LinkKind = keyof typeof t.links;

/** The entries that stand to another in one way, such as its addenda. */
export interface RelatedGroup {
  label: string;
  entries: DocumentEntry[];
}

/** How the entries of one search stand to each other: versions, replacements, addenda and folders. */
export class EntryRelations {
  readonly #search: Search;
  readonly #entries: Map<string, DocumentEntry>;
  readonly #versions = new Map<string, DocumentEntry[]>();
  readonly #links = new Map<string, { kind: LinkKind; other: string }[]>();
  readonly #foldersOf = new Map<string, string[]>();
  readonly #members = new Map<string, string[]>();

  constructor(search: Search) {
    this.#search = search;
    this.#entries = new Map(search.documents.map((entry) => [entry.id, entry]));

    for (const entry of search.documents) {
      add(this.#versions, entry.logical_id ?? entry.id, entry);
    }

    for (const { kind, source, target } of search.relations) {
      if (kind === "contains") {
        add(this.#foldersOf, target, source);
        add(this.#members, source, target);
      } else {
        add(this.#links, source, { kind, other: target });
        add(this.#links, target, { kind: INVERSES[kind], other: source });
      }
    }
  }

  has(entry: DocumentEntry, kind: LinkKind): boolean {
    return this.#links.get(entry.id)?.some((link) => link.kind === kind) ?? false;
  }

  folders(entry: DocumentEntry): { id: string; title: string }[] {
    const ids = this.#foldersOf.get(entry.id);
    if (!ids) {
      return [];
    }

    return this.#search.folders
      .filter(({ id }) => ids.includes(id))
      .map(({ id, title }) => ({ id, title: title ?? t.untitledFolder }));
  }

  relatedTo(entry: DocumentEntry): RelatedGroup[] {
    const found = (ids: string[]) =>
      ids.flatMap((id) => (id === entry.id ? [] : (this.#entries.get(id) ?? [])));
    const links = new Map<LinkKind, string[]>();
    for (const { kind, other } of this.#links.get(entry.id) ?? []) {
      add(links, kind, other);
    }

    for (const { id } of this.#versionsOf(entry)) {
      add(links, "versions", id);
    }

    const linked = [...links].map(([kind, ids]) => ({ label: t.links[kind], entries: found(ids) }));
    return [
      ...linked.filter(({ entries }) => entries.length > 0),
      ...this.folders(entry).map(({ id, title }) => ({
        label: t.folder(title),
        entries: found(this.#members.get(id) ?? []),
      })),
    ];
  }

  #versionsOf(entry: DocumentEntry): DocumentEntry[] {
    return this.#versions.get(entry.logical_id ?? entry.id) ?? [];
  }
}

function add<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) {
    group.push(value);
  } else {
    groups.set(key, [value]);
  }
}
