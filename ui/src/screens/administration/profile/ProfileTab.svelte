<script lang="ts">
  import { commands } from "../../../lib/bindings";
  import Loaded from "../Loaded.svelte";
  import ProfileSettings from "./ProfileSettings.svelte";
</script>

<Loaded from={commands.profileOverview}>
  {#snippet children(overview)}<ProfileSettings {overview} />{/snippet}
</Loaded>
