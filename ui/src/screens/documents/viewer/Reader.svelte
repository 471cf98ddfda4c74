<!--
@component
One document, with what must be known before trusting it and what can be done with it.
-->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import { onMount, tick } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { commands, desk, Task } from "../../../lib/backend";
  import type { HeldReading } from "../../../lib/bindings";
  import { clickOn } from "../../../lib/shortcut";
  import { toasts } from "../../../lib/toasts.svelte";
  import { Attachments } from "./cda/attachments";
  import ContentView from "./content/ContentView.svelte";
  import Surface from "./Surface.svelte";
  import FindBar from "./find/FindBar.svelte";
  import type { OpenedDocument } from "./items";
  import { t } from "./messages";
  import { printDocument } from "./print/printout";
  import Provenance from "./Provenance.svelte";
  import { subjectOf } from "./subject";
  import Toolbar from "./Toolbar.svelte";
  import Warnings from "./Warnings.svelte";

  let { title, held, onclose }: { title: string; held: OpenedDocument; onclose: () => void } =
    $props();

  const reading = new Task();
  const printing = new Task();
  const saving = new Task();
  const closed = new AbortController();
  let read = $state.raw<HeldReading>();
  let paper = $state<HTMLElement>();
  let warnings = $state<HTMLElement>();

  const content = $derived(read?.reading.content);
  const attachments = $derived(read && new Attachments(read.handle));
  const subject = $derived(content && subjectOf(content, held.entry));
  const isShown = $derived(content && content.kind !== "too_large" && content.kind !== "unknown");
  const problem = $derived(printing.problem ?? saving.problem);

  onMount(() => {
    void load();
    return () => closed.abort();
  });

  async function load() {
    read = await reading.run(() => commands.readDocument(held.document));
  }

  async function print() {
    await attachments?.allRead();
    await tick();

    const parts = [warnings, paper].filter((part) => part !== undefined);
    const heading = { title, patient: subject ?? null, training: desk.training };
    await printDocument(parts, heading, closed.signal);
  }

  async function save() {
    const path = await saving.run(() => commands.saveDocument(held.document));
    if (path) {
      toasts.show(t.saved(path));
    }
  }
</script>

<Toolbar {title} {onclose}>
  {#if paper && isShown && content?.kind !== "image"}<FindBar within={paper} />{/if}
  <Button
    icon={Download}
    aria-keyshortcuts="Control+S"
    {@attach clickOn("Ctrl+S")}
    busy={saving.busy}
    onclick={save}
  >
    {t.save}
  </Button>
  {#if isShown}
    <Button
      variant="primary"
      icon={Printer}
      shortcut="Ctrl+P"
      busy={printing.busy}
      onclick={() => printing.run(print)}
    >
      {t.print}
    </Button>
  {/if}
</Toolbar>
{#if problem}<div class="state"><ProblemNotice {problem} /></div>{/if}
{#if read && content}
  <div bind:this={warnings}>
    <Warnings problems={read.reading.warnings} subject={subject ?? null} />
  </div>
  <Surface {content} label={title} bind:paper>
    <ContentView {content} label={title} {attachments} />
  </Surface>
  <Provenance {held} />
{:else}
  <div class="state">
    {#if reading.problem}
      <ProblemNotice problem={reading.problem} onretry={load} />
    {:else}
      <Loading rows={6} />
    {/if}
  </div>
{/if}

<style>
  .state {
    padding: var(--space-3) var(--space-5);
  }
</style>
