<script lang="ts">
  import { commands } from "../../../lib/bindings";
  import Loaded from "../Loaded.svelte";
  import SideBySide from "../SideBySide.svelte";
  import ClinicDetails from "./ClinicDetails.svelte";
  import IdleLock from "./IdleLock.svelte";
  import ProofKey from "./ProofKey.svelte";
</script>

<Loaded from={commands.settings}>
  {#snippet children(settings)}
    <SideBySide>
      <ClinicDetails {settings} />
      {#snippet aside()}
        <IdleLock {settings} />
        <ProofKey {settings} />
      {/snippet}
    </SideBySide>
  {/snippet}
</Loaded>
