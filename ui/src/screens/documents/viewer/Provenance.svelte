<script lang="ts">
  import FileInput from "@lucide/svelte/icons/file-input";
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import DescriptionList from "../../../components/DescriptionList.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import { distinct } from "../naming";
  import type { OpenedDocument } from "./items";
  import { t } from "./messages";

  let { held }: { held: OpenedDocument } = $props();

  const { entry, server } = $derived(held);

  /** The organisation and the common name out of a distinguished name. */
  function holder(name: string): string {
    const part = (key: string) =>
      new RegExp(`(?:^|, )${key}=(.*?)(?=, [\\w.]+=|$)`).exec(name)?.[1];
    return distinct([part("O"), part("CN")]).join(", ") || name;
  }
</script>

<footer class="small">
  {#if entry}
    <ShieldCheck size={16} />
    <p>
      {entry.hash ? t.matchesIndex : ""}
      {server ? t.certificateOf(holder(server.subject)) : ""}
    </p>
    {#if server}
      <Disclosure summary={t.certificate}>
        <DescriptionList
          items={[
            { term: t.subject, value: server.subject },
            { term: t.issuer, value: server.issuer },
            { term: t.repository, value: entry.repository, code: true },
          ]}
        />
      </Disclosure>
    {/if}
  {:else}
    <FileInput size={16} />
    <p>{t.localFile}</p>
  {/if}
</footer>

<style>
  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: var(--space-2);
    min-height: 2rem;
    padding: var(--space-1) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
  p {
    flex: 1;
    min-width: 0;
    color: var(--text-muted);
  }
  footer :global(details[open]) {
    flex-basis: 100%;
  }
</style>
