<script lang="ts">
  import Segmented from "../../components/Segmented.svelte";
  import Select from "../../components/Select.svelte";
  import type { Style } from "../../lib/bindings";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";

  const LAYOUTS = ["a4", "a6", "receipt"] as const;
  const LANGUAGES = [
    { value: "pl", label: "Polski" },
    { value: "en", label: "English" },
  ] as const;

  let { settings }: { settings: PrintSettings } = $props();

  function restyle(change: Partial<Style>) {
    settings.change({ style: { ...settings.style, ...change } });
  }
</script>

<div class="cluster">
  <Segmented
    label={t.layout}
    hideLabel
    options={LAYOUTS.map((value) => ({
      value,
      label: t.layouts[value],
      hint: t.layoutHints[value],
    }))}
    bind:value={() => settings.style.layout, (layout) => restyle({ layout })}
  />
  <Segmented
    label={t.language}
    hideLabel
    options={LANGUAGES}
    bind:value={() => settings.style.language, (language) => restyle({ language })}
  />
  {#if settings.printers.length > 0}
    <div class="printer">
      <Select
        label={t.printer}
        hideLabel
        title={t.printer}
        placeholder={t.choosePrinter}
        options={settings.printers.map((name) => ({ value: name, label: name }))}
        bind:value={() => settings.printer, (printer) => settings.change({ printer })}
      />
    </div>
  {/if}
</div>

<style>
  .printer {
    flex: 1 1 9rem;
    max-width: 14rem;
    margin-inline-start: auto;
  }
</style>
