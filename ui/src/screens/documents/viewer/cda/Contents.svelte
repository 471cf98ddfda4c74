<script lang="ts">
  import { t } from "./messages";

  let { paper }: { paper: HTMLElement } = $props();

  let headings = $state.raw<{ element: HTMLElement; title: string; depth: number }[]>([]);

  // Read off the page, so that it lists exactly what is there; again when the language changes.
  $effect(() => {
    if (!t.contents) {
      return;
    }

    headings = [...paper.querySelectorAll<HTMLElement>("[data-depth]")].map((element) => ({
      element,
      title: element.textContent,
      depth: Math.min(3, Number(element.dataset.depth)),
    }));
  });

  function show(element: HTMLElement) {
    element.focus({ preventScroll: true });
    element.scrollIntoView();
  }
</script>

{#if headings.length > 2}
  <nav class="small" aria-label={t.contents}>
    <h2 class="muted">{t.contents}</h2>
    {#each headings as { element, title, depth } (element)}
      <button type="button" style:--depth={depth} onclick={() => show(element)}>
        {title}
      </button>
    {/each}
  </nav>
{/if}

<style>
  nav {
    display: flex;
    flex: 0 0 12.5rem;
    flex-direction: column;
    padding: var(--space-4) var(--space-2);
    overflow: auto;
    contain: size;
  }
  h2,
  button {
    flex: none;
    padding: var(--space-1) var(--space-2);
    line-height: 1.3;
  }
  h2 {
    font-size: var(--text-xs);
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  button {
    min-height: 1.5rem;
    margin-left: calc(var(--depth) * 0.75rem);
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: start;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  button:hover {
    background: var(--surface);
    color: var(--accent);
  }
  @media (max-width: 62rem) {
    nav {
      flex: none;
      flex-flow: row wrap;
      max-height: 4rem;
      padding-block: var(--space-1);
      contain: inline-size;
      align-items: baseline;
    }
    button {
      margin-left: 0;
    }
  }
</style>
