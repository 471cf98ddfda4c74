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
  import LockedNote from "../LockedNote.svelte";
  import { t } from "./messages";

  let { settings }: { settings: Settings } = $props();

  let minutes = $state(untrack(() => String(settings.idle_minutes)));
  const readonly = $derived(settings.locked.includes("idle_minutes"));
  const submission = new Submission(["idle_minutes"]);

  async function save() {
    if (readonly) {
      return;
    }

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
      {readonly}
      bind:value={minutes}
      error={submission.errorIn("idle_minutes")}
    />
    <FormProblem {submission} />
    {#if readonly}
      <LockedNote parts={["idle_minutes"]} />
    {:else}
      <div><Button type="submit" busy={submission.busy}>{t.idle.save}</Button></div>
    {/if}
  </Form>
</Card>
