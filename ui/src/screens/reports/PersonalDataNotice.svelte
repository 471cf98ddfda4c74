<script lang="ts">
  import Notice from "../../components/Notice.svelte";
  import { t } from "./messages";
</script>

<Notice tone="warning"><strong>{t.personalTitle}.</strong> {t.personalAdvice}</Notice>
