<!--
@component
Shows a PDF, drawing only the pages in view. Every page gets a slot of the first page's size, so a
long file opens without reading the rest. It takes the height left in its flex column.
-->
<script lang="ts">
  import FileX from "@lucide/svelte/icons/file-x";
  import MoveHorizontal from "@lucide/svelte/icons/move-horizontal";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { PDFDocumentProxy } from "pdfjs-dist";
  import { tick } from "svelte";
  import { openPdf } from "../lib/pdf";
  import Button from "./Button.svelte";
  import EmptyState from "./EmptyState.svelte";
  import Loading from "./Loading.svelte";
  import { t } from "./messages";
  import PdfPage from "./PdfPage.svelte";

  const GAP = 16;
  const PIXELS_PER_POINT = 96 / 72;
  const ZOOM = { least: 0.25, most: 3, mostFitted: 1.25, step: 1.25 };

  let { bytes, label }: { bytes: Uint8Array; label: string } = $props();

  let pdf = $state.raw<PDFDocumentProxy>();
  let paper = $state.raw({ width: 1, height: 1 });
  let failed = $state(false);
  let chosenZoom = $state<number>();
  let scroller: HTMLElement;
  let clientWidth = $state(0);
  let clientHeight = $state(0);
  let scrollTop = $state(0);

  const count = $derived(pdf?.numPages ?? 0);
  const fitted = $derived(Math.min(ZOOM.mostFitted, (clientWidth - 2 * GAP) / paper.width));
  const zoom = $derived(Math.max(ZOOM.least, chosenZoom ?? fitted));
  const width = $derived(Math.floor(paper.width * zoom));
  const height = $derived(Math.ceil(paper.height * zoom));
  const slot = $derived(height + GAP);
  const first = $derived(Math.max(1, pageAt(scrollTop) - 1));
  const last = $derived(Math.min(count, pageAt(scrollTop + clientHeight) + 1));
  const drawn = $derived(Array.from({ length: last - first + 1 }, (_, step) => first + step));

  $effect(() => {
    const replaced = new AbortController();
    const opening = open(bytes, replaced.signal);

    return () => {
      replaced.abort();
      pdf = undefined;
      failed = false;
      void opening.then((opened) => opened?.destroy());
    };
  });

  async function open(source: Uint8Array, replaced: AbortSignal) {
    let opened: PDFDocumentProxy | undefined;
    try {
      opened = await openPdf(source);
      const size = (await opened.getPage(1)).getViewport({ scale: PIXELS_PER_POINT });

      if (!replaced.aborted) {
        pdf = opened;
        paper = size;
      }
    } catch {
      if (!replaced.aborted) {
        failed = true;
      }
    }

    return opened;
  }

  export function showPage(number: number): void {
    scroller.scrollTop = (number - 1) * slot;
  }

  function pageAt(position: number): number {
    return Math.min(count, Math.floor(position / slot) + 1);
  }

  async function zoomTo(next?: number) {
    const position = scrollTop / slot;
    chosenZoom = next && Math.min(ZOOM.most, next);
    await tick();
    scroller.scrollTop = position * slot;
  }
</script>

<div class="viewer">
  <div class="tools small digits">
    <span class="position muted">
      {pdf ? t.page(pageAt(scrollTop + Math.min(slot, clientHeight) / 2), count) : ""}
    </span>
    <Button
      variant="quiet"
      small
      icon={ZoomOut}
      label={t.zoomOut}
      disabled={!pdf}
      onclick={() => zoomTo(zoom / ZOOM.step)}
    />
    <span class="muted">{pdf ? Math.round(zoom * 100) : 100}%</span>
    <Button
      variant="quiet"
      small
      icon={ZoomIn}
      label={t.zoomIn}
      disabled={!pdf}
      onclick={() => zoomTo(zoom * ZOOM.step)}
    />
    <Button
      variant="quiet"
      small
      icon={MoveHorizontal}
      label={t.fitWidth}
      disabled={!pdf}
      onclick={() => zoomTo()}
    />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
  <div
    bind:this={scroller}
    bind:clientWidth
    bind:clientHeight
    class="scroller"
    role="document"
    aria-label={label}
    tabindex="0"
    onscroll={() => (scrollTop = scroller.scrollTop)}
  >
    {#if failed}
      <EmptyState icon={FileX} tone="danger" title={t.pdfFailed}>{t.pdfFailedRemedy}</EmptyState>
    {:else if pdf}
      <div
        class="extent"
        style:height="{count * slot + GAP}px"
        style:min-width="{width + 2 * GAP}px"
      >
        {#each drawn as number (number)}
          <div class="slot" data-page={number} style:top="{(number - 1) * slot + GAP}px">
            <PdfPage {pdf} {number} {width} {height} />
          </div>
        {/each}
      </div>
    {:else}
      <div class="waiting"><Loading /></div>
    {/if}
  </div>
</div>

<style>
  .viewer {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 18rem;
  }
  .tools {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .position {
    flex: 1;
  }
  /* The scroll bar stays, or fitting the width could make it come and go for ever. */
  .scroller {
    flex: 1;
    overflow: auto scroll;
    overflow-anchor: none;
    background: var(--surface-sunken);
    outline-offset: -2px;
    contain: strict;
  }
  .extent {
    position: relative;
  }
  .slot {
    position: absolute;
    inset-inline: 0;
    display: flex;
    justify-content: center;
  }
  .waiting {
    display: grid;
    height: 100%;
    place-content: center;
  }
</style>
