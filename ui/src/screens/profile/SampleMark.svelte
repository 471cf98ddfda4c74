<script lang="ts">
  import FlaskConical from "@lucide/svelte/icons/flask-conical";
  import Badge from "../../components/Badge.svelte";
  import { t } from "./messages";
</script>

<Badge tone="warning" icon={FlaskConical}>{t.invented}</Badge>
