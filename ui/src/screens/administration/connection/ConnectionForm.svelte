<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { desk } from "../../../lib/backend";
  import { commands, type Settings } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { EnvironmentDraft } from "./draft.svelte";
  import EnvironmentFields from "./EnvironmentFields.svelte";
  import { t } from "./messages";
  import OverrideField from "./OverrideField.svelte";
  import RouteFields from "./RouteFields.svelte";

  /** A custom environment has fields of its own for these. */
  const ADDRESSES = ["base_url", "audit_address"];

  let { settings, onchange }: { settings: Settings; onchange: () => unknown } = $props();

  let draft = $state.raw(
    untrack(() => new EnvironmentDraft(settings.environment, settings.locked)),
  );
  let profileOpen = $state(false);
  const submission = new Submission(["kind", "profile_key", "proxy_url"]);

  const saved = $derived(settings.environment);
  const isSavedKind = $derived(draft.kind === saved.kind);
  const isAllLocked = $derived(
    draft.locked.includes("environment") && draft.locked.includes("proxy"),
  );
  const entries = $derived(
    settings.profile.filter(({ key }) => draft.kind !== "custom" || !ADDRESSES.includes(key)),
  );

  async function save() {
    await submission.run(async () => {
      await commands.changeSettings({ kind: "environment", value: draft.environment });
      toasts.show(t.saved);
      desk.follow();
      await onchange();
    });

    if (entries.some(({ key }) => submission.errorIn("profile_key", key))) {
      profileOpen = true;
    }
  }
</script>

<Card title={t.title}>
  <Form onsubmit={save}>
    <EnvironmentFields bind:draft {submission} />
    <RouteFields
      bind:draft
      {submission}
      hasSavedLogin={saved.proxy.kind === "http" && !!saved.proxy.login}
    />
    <Disclosure summary={t.profile} bind:open={profileOpen}>
      <p class="muted">{t.profileAbout} {isSavedKind ? "" : t.profileAfterSave}</p>
      {#each entries as { key, default: usual } (key)}
        <OverrideField
          {key}
          label={key}
          hint={isSavedKind ? t.byDefault(usual) : undefined}
          {draft}
          {submission}
        />
      {/each}
    </Disclosure>
    <FormProblem {submission} />
    {#if !isAllLocked}
      <div><Button type="submit" variant="primary" busy={submission.busy}>{t.save}</Button></div>
    {/if}
  </Form>
</Card>
