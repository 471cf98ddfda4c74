<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import DescriptionList from "../../../components/DescriptionList.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands, onFilesDropped } from "../../../lib/backend";
  import type { PickedFile, ProfileOverview } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import SampleMark from "../../profile/SampleMark.svelte";
  import WhereToGet from "../../profile/WhereToGet.svelte";
  import { t } from "./messages";

  interface Props {
    overview: ProfileOverview | null;
    onimport: (overview: ProfileOverview) => void;
  }

  let { overview, onimport }: Props = $props();

  const submission = new Submission();

  onFilesDropped(([file]) => void submission.run(() => load(file)));

  async function load(file: PickedFile | null | undefined) {
    if (!file) {
      return;
    }

    onimport(await commands.importProfileDescription(file.handle));
    toasts.show(t.imported(file.name));
  }
</script>

<Card title={t.description}>
  {#snippet actions()}
    <Button
      variant={overview ? "secondary" : "primary"}
      small
      icon={FileUp}
      busy={submission.busy}
      onclick={() => submission.run(async () => load(await commands.pickFile()))}
    >
      {t.import}
    </Button>
  {/snippet}
  <FormProblem {submission} />
  {#if overview}
    {#if overview.invented}<div><SampleMark /></div>{/if}
    <DescriptionList
      items={[
        { term: t.name, value: overview.title },
        { term: t.version, value: overview.version },
      ]}
    />
  {/if}
  <div class="stack tight muted">
    {#if !overview || overview.invented}<WhereToGet />{/if}
    <p>{t.serversIgnored}</p>
  </div>
</Card>
