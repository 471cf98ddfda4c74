<script lang="ts">
  import { TONE_ICONS } from "../../../components/tone";
  import type { Item } from "./items";
  import { t } from "./messages";

  interface Props {
    items: Item[];
    chosen: number;
    onchoose: (index: number) => void;
  }

  let { items, chosen, onchoose }: Props = $props();

  const held = $derived(items.filter(({ outcome }) => "document" in outcome).length);
</script>

<nav aria-label={t.batch}>
  <p role="status"><strong>{t.opened(held, items.length)}</strong></p>
  {#each items as { title, date, outcome }, index (index)}
    {@const tone = "document" in outcome ? "success" : "danger"}
    {@const Glyph = TONE_ICONS[tone]}
    <button type="button" aria-current={index === chosen} onclick={() => onchoose(index)}>
      <span class="mark" data-tone={tone}><Glyph size={16} /></span>
      <span class="words">
        {title}
        <span class="muted small">
          {[date, tone === "danger" && t.notOpened].filter(Boolean).join(" · ")}
        </span>
      </span>
    </button>
  {/each}
</nav>

<style>
  nav {
    flex: 0 0 14rem;
    overflow: auto;
    border-right: 1px solid var(--border);
    background: var(--surface);
    contain: size;
  }
  p {
    padding: var(--space-4) var(--space-3);
  }
  button {
    display: flex;
    gap: var(--space-2);
    width: 100%;
    padding: var(--space-2) var(--space-3);
    border: 0;
    border-left: 3px solid transparent;
    background: none;
    line-height: 1.3;
    text-align: start;
    outline-offset: -2px;
    cursor: pointer;
  }
  button:hover {
    background: var(--canvas);
  }
  button[aria-current="true"] {
    border-left-color: var(--accent);
    background: var(--accent-soft);
  }
  .mark {
    padding-top: 1px;
    color: var(--tone);
  }
  .words {
    display: grid;
    overflow-wrap: anywhere;
  }
  @media (max-width: 62rem) {
    nav {
      display: flex;
      flex: none;
      border-right: 0;
      border-bottom: 1px solid var(--border);
      contain: inline-size;
    }
    p,
    button {
      flex: none;
      padding-block: var(--space-2);
    }
    button {
      width: auto;
      max-width: 16rem;
    }
  }
</style>
