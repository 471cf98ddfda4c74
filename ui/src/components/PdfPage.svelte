<script lang="ts">
  import type { PDFDocumentProxy, PDFPageProxy, RenderTask } from "pdfjs-dist";
  import { drawPage, layOutText } from "../lib/pdf";
  import { t } from "./messages";

  interface Props {
    pdf: PDFDocumentProxy;
    number: number;
    /** The box, in pixels, that the page is fitted into. */
    width: number;
    height: number;
  }

  /** Pages that only fly past, and sizes that a resize only passes through, are never drawn. */
  const DRAW_DELAY_MS = 40;

  let { pdf, number, width, height }: Props = $props();
  let page = $state.raw<PDFPageProxy>();
  let failed = $state(false);

  const size = $derived(page?.getViewport({ scale: 1 }) ?? { width, height });
  const scale = $derived(Math.min(width / size.width, height / size.height));

  $effect(() => {
    const loading = load();
    return () => void loading.then(() => page?.cleanup());
  });

  async function load() {
    try {
      page = await pdf.getPage(number);
    } catch {
      failed = true;
    }
  }

  function paint(source: PDFPageProxy, zoom: number) {
    return (sheet: HTMLElement) => {
      const canvas = document.createElement("canvas");
      const text = document.createElement("div");
      let task: RenderTask | undefined;
      let cancelled = false;

      const timer = setTimeout(() => {
        // Drawn at twice the size at least, which keeps small print and QR codes sharp.
        task = drawPage(source, canvas, zoom * Math.max(2, devicePixelRatio), "display");
        task.promise
          .then(() => {
            if (cancelled) {
              return;
            }

            sheet.replaceChildren(canvas, text);
            return layOutText(source, text, zoom);
          })
          .catch(() => {
            if (!cancelled) {
              failed = true;
            }
          });
      }, DRAW_DELAY_MS);

      return () => {
        cancelled = true;
        clearTimeout(timer);
        task?.cancel();
      };
    };
  }
</script>

<div
  class="page"
  role="group"
  aria-label={t.page(number, pdf.numPages)}
  style:width="{size.width * scale}px"
  style:height="{size.height * scale}px"
  style:--total-scale-factor={scale}
>
  {#if failed}<p>{t.pageFailed}</p>{:else if page}<div
      class="sheet"
      {@attach paint(page, scale)}
    ></div>{/if}
</div>

<style>
  /* Paper is white in both themes. */
  .page {
    --scale-round-x: 1px;
    --scale-round-y: 1px;
    position: relative;
    flex: none;
    background: #fff;
    color: #17212b;
    box-shadow: 0 1px 4px #00000040;
  }
  p {
    padding: var(--space-5);
    text-align: center;
  }
  .sheet,
  .sheet > :global(*) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: clip;
  }
  /* pdf.js places the invisible text through these variables. */
  .sheet > :global(div) {
    --min-font-size: 1;
    line-height: 1;
    transform-origin: 0 0;
    forced-color-adjust: none;
  }
  .sheet > :global([data-main-rotation="90"]) {
    transform: rotate(90deg) translateY(-100%);
  }
  .sheet > :global([data-main-rotation="180"]) {
    transform: rotate(180deg) translate(-100%, -100%);
  }
  .sheet > :global([data-main-rotation="270"]) {
    transform: rotate(270deg) translateX(-100%);
  }
  .sheet :global(:is(span, br)) {
    position: absolute;
    color: transparent;
    font-size: calc(var(--total-scale-factor) * var(--min-font-size) * var(--font-height, 0px));
    white-space: pre;
    transform: rotate(var(--rotate, 0deg)) scaleX(var(--scale-x, 1))
      scale(calc(1 / var(--min-font-size)));
    transform-origin: 0 0;
  }
  .sheet :global(::selection) {
    background: #0b5cad40;
  }
  :global(.hiddenCanvasElement) {
    display: none;
  }
</style>
