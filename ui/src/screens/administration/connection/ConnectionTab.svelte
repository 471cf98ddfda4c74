<script lang="ts">
  import Notice from "../../../components/Notice.svelte";
  import { commands, type Settings } from "../../../lib/bindings";
  import Loaded from "../Loaded.svelte";
  import SideBySide from "../SideBySide.svelte";
  import ConnectionForm from "./ConnectionForm.svelte";
  import { t } from "./messages";
  import TrustedCertificates from "./TrustedCertificates.svelte";
</script>

<Loaded from={commands.settings}>
  {#snippet children(settings: Settings, reload: () => Promise<void>)}
    {#if settings.environment.kind === "training"}
      <Notice>{t.training}</Notice>
    {:else}
      <SideBySide>
        <ConnectionForm {settings} onchange={reload} />
        {#snippet aside()}
          <TrustedCertificates {settings} onchange={reload} />
        {/snippet}
      </SideBySide>
    {/if}
  {/snippet}
</Loaded>
