<script lang="ts">
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import Badge from "../../components/Badge.svelte";
  import { t } from "./messages";
</script>

<Badge tone="warning" icon={ShieldAlert}>{t.personalData}</Badge>
