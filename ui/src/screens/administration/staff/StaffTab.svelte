<script lang="ts">
  import { commands } from "../../../lib/bindings";
  import Loaded from "../Loaded.svelte";
  import RecoveryCard from "./RecoveryCard.svelte";
  import StaffList from "./StaffList.svelte";
</script>

<Loaded from={commands.staff}>
  {#snippet children(staff, reload)}
    <StaffList {staff} {reload} />
    <RecoveryCard />
  {/snippet}
</Loaded>
