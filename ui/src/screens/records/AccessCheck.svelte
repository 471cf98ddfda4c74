<script lang="ts">
  import type { Access, PatientId } from "../../lib/bindings";

  let props: { patient: PatientId; access: Access } = $props();
</script>

<span hidden data-purpose={props.access.purpose}></span>
