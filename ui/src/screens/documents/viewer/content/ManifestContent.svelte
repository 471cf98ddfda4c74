<script lang="ts">
  import DescriptionList from "../../../../components/DescriptionList.svelte";
  import Notice from "../../../../components/Notice.svelte";
  import type { Manifest } from "../../../../lib/bindings";
  import { formatCount, formatDate } from "../../../../lib/format";
  import { t } from "../messages";

  let { manifest }: { manifest: Manifest } = $props();
</script>

<div class="stack">
  <h2>{t.manifest.title}</h2>
  <DescriptionList
    items={[
      { term: t.manifest.study, value: manifest.study },
      { term: t.manifest.date, value: manifest.date && formatDate(manifest.date) },
      { term: t.manifest.institution, value: manifest.institution },
      { term: t.manifest.patient, value: manifest.patient_name },
      { term: t.manifest.patientId, value: manifest.patient_id },
      { term: t.manifest.images, value: manifest.images > 0 ? formatCount(manifest.images) : null },
    ]}
  />
  <Notice>{t.manifest.hint}</Notice>
</div>
