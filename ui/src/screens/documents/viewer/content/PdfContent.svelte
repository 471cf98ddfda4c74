<script lang="ts">
  import PdfViewer from "../../../../components/PdfViewer.svelte";
  import { bytesOf } from "../../../../lib/backend";
  import { ShownPdf } from "./shown-pdf";

  let { base64, label }: { base64: string; label: string } = $props();

  let viewer = $state<{ showPage: (number: number) => void }>();

  const bytes = $derived(bytesOf(base64));

  function offer(frame: HTMLElement) {
    new ShownPdf(frame, bytes, (number) => viewer?.showPage(number));
  }
</script>

<div {@attach offer}><PdfViewer bind:this={viewer} {bytes} {label} /></div>

<style>
  div {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: var(--pdf-height, auto);
  }
</style>
