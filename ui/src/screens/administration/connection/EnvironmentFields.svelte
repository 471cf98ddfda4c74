<script lang="ts">
  import RadioGroup from "../../../components/RadioGroup.svelte";
  import { environmentNames } from "../../../lib/names";
  import type { Submission } from "../../../lib/submission.svelte";
  import LockedNote from "../LockedNote.svelte";
  import type { EnvironmentDraft } from "./draft.svelte";
  import { t } from "./messages";
  import OverrideField from "./OverrideField.svelte";

  let { draft = $bindable(), submission }: { draft: EnvironmentDraft; submission: Submission } =
    $props();

  const kinds = $derived(
    (["production", "integration", "custom"] as const).map((value) => ({
      value,
      label: environmentNames[value],
      hint: t.kinds[value],
    })),
  );
</script>

<LockedNote parts={draft.locked} />
<RadioGroup
  label={t.environment}
  options={kinds}
  disabled={draft.locked.includes("environment")}
  bind:value={draft.kind}
  error={submission.errorIn("kind")}
/>
{#if draft.kind === "custom"}
  <div class="columns">
    <OverrideField key="base_url" label={t.address} hint={t.addressHint} {draft} {submission} />
    <OverrideField
      key="audit_address"
      label={t.audit}
      hint={t.auditHint}
      optional
      {draft}
      {submission}
    />
  </div>
{/if}
