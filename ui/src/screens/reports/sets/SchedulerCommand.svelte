<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import Button from "../../../components/Button.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t } from "../messages";

  let { set, folder }: { set: string; folder: string } = $props();
  let shown = $state<HTMLElement>();

  const command = $derived(`okienko-cli report set fetch ${quote(set)} --out ${quote(folder)}`);

  function quote(argument: string): string {
    return navigator.userAgent.includes("Windows")
      ? `"${argument.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`
      : `'${argument.replaceAll("'", String.raw`'\''`)}'`;
  }

  async function copy() {
    // Selected first, so that Ctrl+C works where the web view refuses the clipboard.
    if (shown) {
      getSelection()?.selectAllChildren(shown);
    }

    await navigator.clipboard.writeText(command);
    toasts.show(t.copied, { tone: "success" });
  }
</script>

<Disclosure summary={t.scheduler}>
  <div class="stack tight">
    <div class="cluster">
      <code bind:this={shown}>{command}</code>
      <Button small icon={Copy} onclick={copy}>{t.copy}</Button>
    </div>
    <p class="muted small">{t.schedulerAdvice}</p>
  </div>
</Disclosure>

<style>
  code {
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
