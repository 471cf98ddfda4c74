<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";
  import Repository from "./Repository.svelte";

  let { own, onchange }: { own: string[]; onchange: () => unknown } = $props();

  const submission = new Submission();
  let confirming = $state(false);

  function register(another: boolean) {
    void submission.run(async () => {
      await commands.registerRepository(another);
      await onchange();
    });
  }

  function registerOrAsk() {
    if (own.length > 0) {
      confirming = true;
    } else {
      register(false);
    }
  }
</script>

<Card title={t.own} description={t.ownAbout}>
  {#each own as id (id)}
    <Repository {id} />
  {:else}
    <p class="muted">{t.none}</p>
  {/each}
  <FormProblem {submission} />
  <div>
    <Button
      variant={own.length > 0 ? "secondary" : "primary"}
      busy={submission.busy}
      onclick={registerOrAsk}
    >
      {own.length > 0 ? t.another : t.register}
    </Button>
  </div>
</Card>

<ConfirmDialog
  bind:open={confirming}
  title={t.anotherQuestion}
  confirmLabel={t.anotherConfirm}
  onconfirm={() => register(true)}
>
  <p>{t.anotherConsequence}</p>
</ConfirmDialog>
