<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import type { Snippet } from "svelte";
  import Button from "../../../components/Button.svelte";
  import { t } from "./messages";

  interface Props {
    title: string;
    onclose: () => void;
    children?: Snippet;
  }

  let { title, onclose, children }: Props = $props();
</script>

<header class="cluster">
  <Button variant="quiet" icon={ArrowLeft} title="Esc" aria-keyshortcuts="Escape" onclick={onclose}>
    {t.back}
  </Button>
  <h1 class="truncate" {title}>{title}</h1>
  {#if children}<div class="cluster">{@render children()}</div>{/if}
</header>

<style>
  header {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  div {
    margin-left: auto;
  }
  h1 {
    flex: 1 1 7rem;
    font-size: var(--text-lg);
  }
</style>
