<script lang="ts">
  import type { Access, DocumentEntry, PatientId } from "../../lib/bindings";

  let props: { entry: DocumentEntry; patient: PatientId; access: Access; onchanged: () => void } = $props();
</script>

<span hidden data-purpose={props.access.purpose}></span>
