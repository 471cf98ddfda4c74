<script lang="ts">
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands, type ProfileChoices, type ProfileOverview } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import SideBySide from "../SideBySide.svelte";
  import Description from "./Description.svelte";
  import { t } from "./messages";
  import Operations from "./Operations.svelte";
  import PatientFields from "./PatientFields.svelte";
  import Unsupported from "./Unsupported.svelte";

  let { overview: loaded }: { overview: ProfileOverview | null } = $props();

  let overview = $derived(loaded);
  const submission = new Submission();

  async function choose(choices: ProfileChoices) {
    await submission.run(async () => {
      overview = await commands.chooseForProfile(choices);
      toasts.show(t.saved);
    });
  }
</script>

<FormProblem {submission} />
<SideBySide>
  <Description {overview} onimport={(imported: ProfileOverview) => (overview = imported)} />
  {#if overview}
    <Operations {overview} onchoose={choose} />
    {#if overview.unsupported.length > 0}<Unsupported operations={overview.unsupported} />{/if}
  {/if}
  {#snippet aside()}
    {#if overview}<PatientFields {overview} onchoose={choose} />{/if}
  {/snippet}
</SideBySide>
