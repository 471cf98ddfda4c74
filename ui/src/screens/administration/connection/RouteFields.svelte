<script lang="ts">
  import PasswordField from "../../../components/PasswordField.svelte";
  import RadioGroup from "../../../components/RadioGroup.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { Submission } from "../../../lib/submission.svelte";
  import type { EnvironmentDraft } from "./draft.svelte";
  import { t } from "./messages";

  interface Props {
    draft: EnvironmentDraft;
    submission: Submission;
    hasSavedLogin?: boolean;
  }

  let { draft = $bindable(), submission, hasSavedLogin = false }: Props = $props();

  const readonly = $derived(draft.locked.includes("proxy"));
  const proxies = $derived(
    (["system", "direct", "http"] as const).map((value) => ({ value, label: t.proxies[value] })),
  );
</script>

<Segmented label={t.proxy} options={proxies} disabled={readonly} bind:value={draft.proxyKind} />
{#if draft.proxyKind === "http"}
  <TextField
    label={t.proxyUrl}
    hint={t.proxyUrlHint}
    {readonly}
    bind:value={draft.proxy.url}
    error={submission.errorIn("proxy_url")}
  />
  <div class="columns">
    <TextField label={t.proxyLogin} optional {readonly} bind:value={draft.proxy.login} />
    {#if !readonly}
      <PasswordField
        label={t.proxyPassword}
        hint={hasSavedLogin ? t.passwordKept : undefined}
        optional
        bind:value={draft.proxy.password}
      />
    {/if}
  </div>
{/if}
<RadioGroup
  label={t.tls}
  options={[
    { value: "rustls", label: t.rustls, hint: t.rustlsHint },
    { value: "system", label: t.system, hint: t.systemHint },
  ]}
  disabled={draft.locked.includes("environment")}
  bind:value={draft.tls}
/>
