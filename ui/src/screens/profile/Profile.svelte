<script lang="ts">
  import BookUser from "@lucide/svelte/icons/book-user";
  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import { t } from "./messages";
</script>

<Page title={t.title}>
  <EmptyState icon={BookUser} title={t.absent}>{t.instead}</EmptyState>
</Page>
