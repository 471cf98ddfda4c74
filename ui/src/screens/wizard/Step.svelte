<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import { t } from "./messages";

  interface Props {
    title: string;
    about: string;
    onback?: () => void;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, about, onback, actions, children }: Props = $props();

  // A screen reader then announces the new step, and Tab leads to its first field.
  function announce(heading: HTMLElement) {
    heading.focus();
  }
</script>

<div class="step">
  <div class="body stack">
    <div>
      <h1 tabindex="-1" {@attach announce}>{title}</h1>
      <p class="muted">{about}</p>
    </div>
    {@render children()}
  </div>
  {#if actions}
    <div class="actions cluster">
      {#if onback}<span class="back"><Button onclick={onback}>{t.back}</Button></span>{/if}
      {@render actions()}
    </div>
  {/if}
</div>

<style>
  .step {
    flex: 1;
    min-width: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .body {
    padding: var(--space-5);
  }
  h1 {
    outline: none;
  }
  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
  .back {
    margin-right: auto;
  }
</style>
