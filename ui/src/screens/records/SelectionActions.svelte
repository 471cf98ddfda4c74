<script lang="ts">
  import type { Access, DocumentEntry, PatientId } from "../../lib/bindings";

  let props: { entries: DocumentEntry[]; patient: PatientId; access: Access } = $props();
</script>

<span hidden data-purpose={props.access.purpose}></span>
