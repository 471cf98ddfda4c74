<script lang="ts">
  import ImageOff from "@lucide/svelte/icons/image-off";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import Button from "../../../../components/Button.svelte";
  import EmptyState from "../../../../components/EmptyState.svelte";
  import { t } from "../messages";

  let { source, label }: { source: string; label: string } = $props();

  let enlarged = $state(false);
  let broken = $state(false);
  let naturalWidth = $state(0);
  let clientWidth = $state(0);
</script>

{#if broken}
  <EmptyState icon={ImageOff} tone="warning" title={t.badImage}>{t.saveElsewhere}</EmptyState>
{:else}
  {#if naturalWidth > clientWidth}
    <div class="screen-only">
      <Button
        small
        variant="quiet"
        icon={enlarged ? ZoomOut : ZoomIn}
        onclick={() => (enlarged = !enlarged)}
      >
        {enlarged ? t.shrink : t.enlarge}
      </Button>
    </div>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
  <div bind:clientWidth class:enlarged tabindex={enlarged ? 0 : undefined}>
    <img bind:naturalWidth src={source} alt={label} onerror={() => (broken = true)} />
  </div>
{/if}

<style>
  /* A transparent scan has dark ink, in either theme. */
  img {
    display: block;
    max-width: 100%;
    background: #fff;
  }
  /* A printout's copy lies outside `main`, and always fits. */
  :global(main) .enlarged {
    max-height: 70vh;
    overflow: auto;
  }
  :global(main) .enlarged img {
    max-width: none;
  }
</style>
