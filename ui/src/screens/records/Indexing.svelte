<script lang="ts">
  import { onFilesDropped } from "../../lib/backend";
  import type { PickedFile } from "../../lib/bindings";
  import { indexed } from "./indexed.svelte";
  import IndexFlow from "./indexing/IndexFlow.svelte";
  import WithOffice from "./WithOffice.svelte";

  let flow = $state<{ begin: (file: PickedFile) => Promise<void> }>();

  onFilesDropped(([file]) => {
    if (file) {
      void flow?.begin(file);
    }
  });
</script>

<WithOffice>
  {#snippet children(office)}<IndexFlow
      bind:this={flow}
      {office}
      onindexed={() => (indexed.count += 1)}
    />{/snippet}
</WithOffice>
