<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { screenVisibility } from "../../lib/backend";
  import { navigation } from "../../lib/navigation.svelte";
  import { Attention } from "./attention.svelte";
  import { t } from "./messages";
  import Shortcuts from "./Shortcuts.svelte";

  const attention = new Attention(screenVisibility());
  const screens = navigation();
</script>

<Page title={t.title}>
  <Card title={t.attention}>
    <div class="stack tight">
      {#if attention.problem}
        <ProblemNotice problem={attention.problem} onretry={attention.load} />
      {/if}
      {#each attention.items as { tone, title, detail, place, needsAdministrator }, index (index)}
        <Notice {tone} {title}>
          {detail}
          {#snippet actions()}
            {#if place}
              <Button onclick={() => screens.go(place)}>{t.show[place.tab]}</Button>
            {:else if needsAdministrator}
              <span class="muted">{t.tellAdministrator}</span>
            {/if}
          {/snippet}
        </Notice>
      {:else}
        {#if attention.known}
          <EmptyState icon={CircleCheck} tone="success" title={t.calm}>{t.calmHint}</EmptyState>
        {:else if !attention.problem}
          <Loading rows={2} />
        {/if}
      {/each}
    </div>
  </Card>
  <Card title={t.shortcuts} description={t.shortcutsHint}><Shortcuts /></Card>
</Page>
