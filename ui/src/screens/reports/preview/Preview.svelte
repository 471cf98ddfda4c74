<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
  import { onMount } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Loading from "../../../components/Loading.svelte";
  import Page from "../../../components/Page.svelte";
  import PdfViewer from "../../../components/PdfViewer.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { bytesOf, Task } from "../../../lib/backend";
  import { commands } from "../../../lib/bindings";
  import { Remote } from "../../../lib/remote.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t } from "../messages";
  import type { Previewed } from "../model.svelte";
  import PersonalDataNotice from "../PersonalDataNotice.svelte";
  import TablePreview from "./TablePreview.svelte";

  let { previewed, onclose }: { previewed: Previewed; onclose: () => void } = $props();
  let sheet: number | null = null;
  let back = $state<HTMLButtonElement>();

  const preview = new Remote(() => commands.previewReport(previewed.source, sheet));
  const exporting = new Task();
  const table = $derived(preview.value?.kind === "table" ? preview.value : undefined);

  onMount(() => {
    back?.focus();
    void preview.load();
  });

  function showSheet(index: number) {
    sheet = index;
    void preview.load();
  }

  const exportTable = (handle: number) =>
    exporting.run(async () => {
      const file = await commands.exportTable(handle);
      if (file) {
        toasts.show(t.exported(file), { tone: "success" });
      }
    });
</script>

<Page title={previewed.name} description={previewed.description}>
  {#snippet actions()}
    <Button icon={ArrowLeft} bind:element={back} onclick={onclose}>{t.back}</Button>
    {#if table}
      <Button
        variant="primary"
        icon={FileSpreadsheet}
        shortcut="Ctrl+S"
        busy={exporting.busy}
        onclick={() => exportTable(table.table)}
      >
        {t.export}
      </Button>
    {/if}
  {/snippet}
  {#if previewed.personalData || table?.head.looks_personal}<PersonalDataNotice />{/if}
  {#if exporting.problem}<ProblemNotice problem={exporting.problem} />{/if}
  {#if preview.problem}
    <ProblemNotice problem={preview.problem} onretry={() => void preview.load()} />
  {/if}
  {#if table}
    <TablePreview
      table={table.table}
      head={table.head}
      opening={preview.loading}
      onsheet={showSheet}
    />
  {:else if preview.value?.kind === "pdf"}
    <Card flush fill><PdfViewer bytes={bytesOf(preview.value.content)} label={t.content} /></Card>
  {:else if !preview.problem}
    <Card><Loading label={t.opening} rows={6} /></Card>
  {/if}
</Page>
