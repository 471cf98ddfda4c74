<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import Button from "../../components/Button.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { commands, onFilesDropped, Task } from "../../lib/backend";
  import type { BulkItem, PickedFile } from "../../lib/bindings";
  import Jobs from "./bulk/Jobs.svelte";
  import ListPreview from "./bulk/ListPreview.svelte";
  import { t } from "./bulk/messages";
  import DropZone from "./DropZone.svelte";
  import WithOffice from "./WithOffice.svelte";

  const reading = new Task();
  let list = $state.raw<{ name: string; items: BulkItem[] } | null>(null);

  onFilesDropped(([file]) => void read(file));

  async function read(file: PickedFile | null | undefined) {
    if (!file) {
      return;
    }

    const items = await reading.run(() => commands.readBulkList(file.handle));
    list = items ? { name: file.name, items } : null;
  }
</script>

<WithOffice>
  {#if reading.problem}<ProblemNotice problem={reading.problem} />{/if}
  {#if list}
    <ListPreview {...list} onclose={() => (list = null)} />
  {:else}
    <DropZone icon={ListChecks} title={t.drop} hint={t.dropHint}>
      <Button
        variant="primary"
        icon={FolderOpen}
        busy={reading.busy}
        onclick={async () => read(await commands.pickFile())}
      >
        {t.pick}
      </Button>
    </DropZone>
  {/if}
  <Jobs />
</WithOffice>
