<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { commands, type Settings } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t } from "./messages";

  let { settings }: { settings: Settings } = $props();

  let minutes = $state(untrack(() => String(settings.idle_minutes)));
  const submission = new Submission(/^idle_minutes$/);

  async function save() {
    if (!/^\d{1,9}$/.test(minutes.trim())) {
      submission.refuse("idle_minutes", t.idle.notNumber);
      return;
    }
    await submission.run(async () => {
      await commands.changeSettings({ kind: "idle_minutes", value: Number(minutes) });
      toasts.show(t.idle.saved);
    });
  }
</script>

<Card title={t.idle.title}>
  <Form onsubmit={save}>
    <TextField
      label={t.idle.minutes}
      hint={t.idle.hint}
      width="short"
      inputmode="numeric"
      bind:value={minutes}
      error={submission.errorIn("idle_minutes")}
    />
    <FormProblem {submission} />
    <div><Button type="submit" busy={submission.busy}>{t.idle.save}</Button></div>
  </Form>
</Card>
