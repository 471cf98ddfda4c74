<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import { onDestroy } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import PdfViewer from "../../components/PdfViewer.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { bytesOf, commands, Task } from "../../lib/backend";
  import { printPdf } from "../../lib/print";
  import { toasts } from "../../lib/toasts.svelte";
  import { t } from "./messages";

  /** `pdf` is in Base64. */
  let { title, pdf }: { title: string; pdf: string } = $props();

  const printing = new Task();
  const saving = new Task();
  const closed = new AbortController();

  const bytes = $derived(decoded());
  const problem = $derived(printing.problem ?? saving.problem);

  onDestroy(() => closed.abort());

  /** Broken Base64 gives no bytes, which the viewer reports as a damaged file. */
  function decoded(): Uint8Array {
    try {
      return bytesOf(pdf);
    } catch {
      return new Uint8Array();
    }
  }

  async function save() {
    const path = await saving.run(() => commands.saveProfilePdf(title, pdf));
    if (path) {
      toasts.show(t.saved(path));
    }
  }
</script>

{#if problem}<ProblemNotice {problem} />{/if}
<Card title={t.pdf} flush fill>
  {#snippet actions()}
    <Button small icon={Download} busy={saving.busy} onclick={save}>{t.save}</Button>
    <Button
      small
      icon={Printer}
      shortcut="Ctrl+P"
      busy={printing.busy}
      onclick={() => printing.run(() => printPdf(bytes, { signal: closed.signal }))}
    >
      {t.print}
    </Button>
  {/snippet}
  <PdfViewer {bytes} label={title} />
</Card>
