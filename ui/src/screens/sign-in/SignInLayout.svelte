<!--
@component
The frame of every page that is shown while nobody is signed in.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { desk } from "../../lib/backend";
  import EnvironmentBadge from "../../shell/EnvironmentBadge.svelte";
  import Logo from "../../shell/Logo.svelte";
  import PreferenceButtons from "../../shell/PreferenceButtons.svelte";
  import { t } from "./messages";

  let { children, aside }: { children: Snippet; aside?: Snippet | undefined } = $props();
</script>

<div class="layout">
  <header class="cluster" class:training={desk.training}>
    <p class="brand cluster"><Logo />Okienko</p>
    {#if desk.open}
      <span class="muted truncate">{desk.open.clinic}</span>
      <EnvironmentBadge environment={desk.open.environment} />
    {/if}
    <div class="preferences"><PreferenceButtons /></div>
  </header>
  <main>
    <div class="panel stack">{@render children()}</div>
    {#if aside}<div class="panel aside stack">{@render aside()}</div>{/if}
  </main>
  <footer class="muted small">{t.independent}</footer>
</div>

<style>
  .layout {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    height: 100%;
    overflow: auto;
  }
  header {
    flex: none;
    gap: var(--space-3);
    min-height: var(--bar-height);
    padding-inline: var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .training {
    box-shadow: inset 0 3px var(--training);
  }
  .brand {
    font-size: var(--text-lg);
    font-weight: 650;
    letter-spacing: -0.015em;
  }
  .preferences {
    margin-left: auto;
  }
  main {
    display: flex;
    flex: none;
    max-width: calc(100% - 2 * var(--space-4));
    margin: auto;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .panel {
    width: 25rem;
    max-width: 100%;
    padding: var(--space-6);
  }
  .aside {
    background: var(--surface-sunken);
  }
  footer {
    padding: 0 var(--space-4) var(--space-4);
    text-align: center;
  }
  @media (max-width: 52rem) {
    main {
      flex-direction: column;
    }
  }
</style>
