<!--
@component
Lets its content open a record or a PDF in its own place, and come back to where it was.
-->
<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import { tick, type Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import Document from "./Document.svelte";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import Reading from "./Reading.svelte";

  let { children }: { children: Snippet<[(opening: Opening) => void]> } = $props();

  let opened = $state.raw<Opening>();
  let backButton = $state<HTMLButtonElement>();
  let origin: Element | null = null;

  async function open(opening: Opening) {
    origin = document.activeElement;
    opened = opening;
    await tick();

    // A form is where the work goes on; otherwise the way back is the first thing.
    const firstField = backButton?.closest(".opened")?.querySelector<HTMLElement>("form input");
    (firstField ?? backButton)?.focus();
  }

  async function back() {
    opened = undefined;
    await tick();

    if (origin instanceof HTMLElement) {
      origin.focus();
    }
  }
</script>

<div class="part" hidden={opened !== undefined}>
  {@render children((opening) => void open(opening))}
</div>
{#if opened}
  {#key opened}
    <div class="opened part">
      <div class="way-back cluster">
        <Button small icon={ArrowLeft} bind:element={backButton} onclick={back}>{t.back}</Button>
        <h2>{opened.title}</h2>
      </div>
      {#if "pdf" in opened}
        <Document title={opened.title} pdf={opened.pdf} />
      {:else}
        <Reading operation={opened.operation} given={opened.values} shown />
      {/if}
    </div>
  {/key}
{/if}

<style>
  .part {
    display: contents;
  }
  .way-back {
    gap: var(--space-3);
  }
  /* Only the innermost way back shows. */
  .opened:has(:global(.opened)) > .way-back {
    display: none;
  }
</style>
