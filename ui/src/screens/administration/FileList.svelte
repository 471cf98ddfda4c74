<script lang="ts">
  import FileKey from "@lucide/svelte/icons/file-key";
  import X from "@lucide/svelte/icons/x";
  import Button from "../../components/Button.svelte";
  import type { PickedFile } from "../../lib/bindings";
  import { t } from "./messages";

  let { files, onremove }: { files: PickedFile[]; onremove: (file: PickedFile) => void } = $props();
</script>

{#if files.length > 0}
  <ul class="cluster">
    {#each files as file (file.handle)}
      <li>
        <FileKey size={16} />
        <span class="truncate">{file.name}</span>
        <Button
          variant="quiet"
          small
          icon={X}
          label={t.removeFile(file.name)}
          onclick={() => {
            onremove(file);
          }}
        />
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-width: 100%;
    padding-left: var(--space-2);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
</style>
