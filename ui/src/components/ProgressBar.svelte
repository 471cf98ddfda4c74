<script lang="ts">
  import Button from "./Button.svelte";
  import { t } from "./messages";

  interface Props {
    label: string;
    value?: number;
    /** Without it the bar only shows that work goes on. */
    max?: number | null;
    /** Such as "12 z 40". */
    detail?: string;
    oncancel?: () => void;
  }

  let { label, value = 0, max, detail, oncancel }: Props = $props();
  const percent = $derived(max ? Math.min(100, Math.floor((value / max) * 100)) : undefined);
</script>

<div class="progress">
  <div class="meter">
    <p>
      <span>{label}</span><span class="muted small digits">
        {detail ?? (percent === undefined ? "" : `${percent}%`)}
      </span>
    </p>
    <div
      class="track"
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      aria-valuetext={detail}
    >
      <div class="bar" class:endless={percent === undefined} style:width="{percent ?? 30}%"></div>
    </div>
  </div>
  {#if oncancel}<Button small onclick={() => oncancel()}>{t.cancel}</Button>{/if}
</div>

<style>
  .progress {
    display: flex;
    align-items: center;
    gap: var(--space-4);
  }
  .meter {
    flex: 1;
    min-width: 0;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    column-gap: var(--space-3);
    margin-bottom: var(--space-1);
  }
  .track {
    height: 0.375rem;
    overflow: hidden;
    border-radius: 1rem;
    background: var(--border);
    forced-color-adjust: none;
  }
  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
    transition: width 0.2s;
  }
  .endless {
    animation: slide 1.4s ease-in-out infinite;
  }
  @keyframes slide {
    from {
      transform: translateX(-100%);
    }
    to {
      transform: translateX(340%);
    }
  }
</style>
