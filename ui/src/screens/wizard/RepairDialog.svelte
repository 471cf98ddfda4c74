<script lang="ts">
  import Dialog from "../../components/Dialog.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { commands, type Settings } from "../../lib/bindings";
  import CertificateImport from "../administration/certificates/CertificateImport.svelte";
  import ClinicDetails from "../administration/clinic/ClinicDetails.svelte";
  import ConnectionForm from "../administration/connection/ConnectionForm.svelte";
  import TrustedCertificates from "../administration/connection/TrustedCertificates.svelte";
  import Loaded from "../administration/Loaded.svelte";
  import { t as administration } from "../administration/messages";
  import SideBySide from "../administration/SideBySide.svelte";
  import { t } from "./messages";

  const PARTS = ["connection", "clinic", "certificates"] as const;

  let { open = $bindable(), onchange }: { open: boolean; onchange: () => void } = $props();

  let part = $state<(typeof PARTS)[number]>("connection");
</script>

<Dialog bind:open wide title={t.test.repair}>
  <p class="muted">{t.test.repairAbout}</p>
  <Tabs
    label={t.test.repair}
    tabs={PARTS.map((value) => ({ value, label: administration.tabs[value] }))}
    bind:value={part}
  >
    <Loaded from={commands.settings}>
      {#snippet children(settings: Settings)}
        {#if part === "connection"}
          <SideBySide>
            <ConnectionForm {settings} {onchange} />
            {#snippet aside()}<TrustedCertificates {settings} {onchange} />{/snippet}
          </SideBySide>
        {:else if part === "clinic"}
          <ClinicDetails {settings} {onchange} />
        {:else}
          <CertificateImport {onchange} />
        {/if}
      {/snippet}
    </Loaded>
  </Tabs>
</Dialog>
