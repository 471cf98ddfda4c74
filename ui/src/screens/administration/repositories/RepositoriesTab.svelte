<script lang="ts">
  import { commands } from "../../../lib/bindings";
  import Loaded from "../Loaded.svelte";
  import SideBySide from "../SideBySide.svelte";
  import AddressBook from "./AddressBook.svelte";
  import OwnRepositories from "./OwnRepositories.svelte";
</script>

<Loaded from={commands.repositories}>
  {#snippet children({ own, address_book }, reload)}
    <SideBySide>
      <OwnRepositories {own} onchange={reload} />
      {#snippet aside()}<AddressBook addresses={address_book} onchange={reload} />{/snippet}
    </SideBySide>
  {/snippet}
</Loaded>
