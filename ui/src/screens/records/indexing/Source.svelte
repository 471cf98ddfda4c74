<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import NotebookText from "@lucide/svelte/icons/notebook-text";
  import Button from "../../../components/Button.svelte";
  import DropZone from "../DropZone.svelte";
  import { t } from "./messages";

  interface Props {
    droppable: boolean;
    onpick: () => unknown;
    onpaper: () => unknown;
  }

  let { droppable, onpick, onpaper }: Props = $props();
</script>

<DropZone icon={FileUp} title={droppable ? t.drop : t.chooseNew} hint={t.dropHint}>
  <Button variant="primary" icon={FolderOpen} onclick={onpick}>{t.pick}</Button>
  <Button icon={NotebookText} onclick={onpaper}>{t.paper}</Button>
</DropZone>
{#if droppable}<p class="muted small">{t.about}</p>{/if}
