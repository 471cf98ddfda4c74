<!--
@component
The PDF of one proof or of a batch, and the ways to put it on paper.
-->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import { untrack, type Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import Loading from "../../components/Loading.svelte";
  import PdfViewer from "../../components/PdfViewer.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import ProgressBar from "../../components/ProgressBar.svelte";
  import { bytesOf, commands, Task } from "../../lib/backend";
  import type { Progress } from "../../lib/bindings";
  import { printPdf } from "../../lib/print";
  import { toasts } from "../../lib/toasts.svelte";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";
  import PrintOptions from "./PrintOptions.svelte";

  interface Props {
    /** The handle of a fetched proof or of a batch. */
    proofs: number;
    title: string;
    description?: string;
    settings: PrintSettings;
    /** Makes the print button take the focus when it appears. */
    takesFocus: boolean;
    /** What to know before printing. */
    children?: Snippet;
  }

  let { proofs, title, description, settings, takesFocus, children }: Props = $props();

  const drawing = new Task();
  const printing = new Task();
  const saving = new Task();
  let pdf = $state.raw<Uint8Array>();
  let printButton = $state<HTMLButtonElement>();
  let prepared = $state.raw<Progress>();
  let preparation: AbortController | undefined;

  const problem = $derived(printing.problem ?? saving.problem);

  $effect(() => {
    const style = settings.style;
    void untrack(() => draw(style));
  });

  $effect(() => {
    if (untrack(() => takesFocus)) {
      printButton?.focus();
    }

    return () => preparation?.abort();
  });

  async function draw(style = settings.style) {
    const drawn = await drawing.run(() => commands.proofPdf(proofs, style));
    if (drawn !== undefined) {
      pdf = bytesOf(drawn);
    }
  }

  async function printDirectly(printer: string) {
    const outcome = await printing.run(() => commands.printProofs(proofs, settings.style, printer));
    if (outcome === "done") {
      toasts.show(t.printed(printer), { tone: "success" });
    }

    if (outcome === "queued") {
      toasts.show(t.queued(printer), { tone: "info" });
    }
  }

  async function printWithDialog() {
    preparation = new AbortController();

    const { signal } = preparation;
    const onprogress = (done: number, total: number) => {
      prepared = total > 1 ? { done, total } : undefined;
    };

    await printing.run(async () => {
      const drawn = await commands.proofPdf(proofs, settings.style);
      await printPdf(bytesOf(drawn), { signal, onprogress });
    });

    prepared = undefined;
  }

  function printWithDialogIfIdle() {
    if (!printing.busy) {
      void printWithDialog();
    }
  }

  async function save() {
    const path = await saving.run(() => commands.saveProofPdf(proofs, settings.style));
    if (path) {
      toasts.show(t.saved(path), { tone: "success" });
    }
  }

  /** The Enter that chose the patient may still be held down. */
  function ignoreRepeats(event: KeyboardEvent) {
    if (event.repeat && event.key === "Enter") {
      event.preventDefault();
    }
  }
</script>

<Card {title} {description} flush fill>
  {#snippet actions()}
    <Button small icon={Download} busy={saving.busy} onclick={save}>{t.save}</Button>
    {#if settings.printer !== null}
      <Button small onclick={printWithDialogIfIdle}>{t.printWithDialog}</Button>
    {/if}
    <Button
      variant="primary"
      icon={Printer}
      shortcut="Ctrl+P"
      busy={printing.busy}
      bind:element={printButton}
      onkeydown={ignoreRepeats}
      onclick={() =>
        settings.printer === null ? printWithDialog() : printDirectly(settings.printer)}
    >
      {t.print}
    </Button>
  {/snippet}
  <div class="options stack tight">
    <PrintOptions {settings} />
    {@render children?.()}
    {#if problem}<ProblemNotice {problem} />{/if}
    {#if prepared?.total}
      <ProgressBar
        label={t.preparingPages}
        value={prepared.done}
        max={prepared.total}
        detail={t.outOf(prepared.done, prepared.total)}
        oncancel={() => preparation?.abort()}
      />
    {/if}
  </div>
  {#if drawing.problem}
    <div class="state"><ProblemNotice problem={drawing.problem} onretry={draw} /></div>
  {:else if pdf}
    <PdfViewer bytes={pdf} label={t.preview} />
  {:else}
    <div class="state"><Loading /></div>
  {/if}
</Card>

<style>
  .options {
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .state {
    padding: var(--space-4);
  }
</style>
