<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import Card from "../../../components/Card.svelte";
  import { TONE_ICONS } from "../../../components/tone";
  import { commands, type CertificateStatus } from "../../../lib/bindings";
  import { formatDateTime } from "../../../lib/format";
  import Loaded from "../Loaded.svelte";
  import SideBySide from "../SideBySide.svelte";
  import BackupForm from "./BackupForm.svelte";
  import Certificate from "./Certificate.svelte";
  import { t } from "./messages";
  import Renewal from "./Renewal.svelte";
</script>

<Loaded from={commands.certificates}>
  {#snippet children(status: CertificateStatus, reload: () => Promise<void>)}
    {@const tone = status.backed_up_at ? "success" : "warning"}
    <SideBySide>
      <div class="columns">
        <Certificate title={t.uses.tls} info={status.tls} />
        <Certificate title={t.uses.wss} info={status.wss} />
      </div>
      <Renewal requestedAt={status.requested_at} onchange={reload} />
      {#snippet aside()}
        <Card title={t.backup.title}>
          <p>
            <Badge {tone} icon={TONE_ICONS[tone]}>
              {status.backed_up_at
                ? t.backup.last(formatDateTime(status.backed_up_at))
                : t.backup.none}
            </Badge>
          </p>
          <p class="muted">{t.backup.why}</p>
          <BackupForm urgent={!status.backed_up_at} onsaved={reload} />
        </Card>
      {/snippet}
    </SideBySide>
  {/snippet}
</Loaded>
