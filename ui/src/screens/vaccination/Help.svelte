<script lang="ts">
  import CircleHelp from "@lucide/svelte/icons/circle-question-mark";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import Section from "../../components/Section.svelte";
  import { t } from "./messages";

  let open = $state(false);
</script>

<Button variant="quiet" icon={CircleHelp} onclick={() => (open = true)}>{t.help}</Button>
<Dialog bind:open title={t.helpTitle} wide>
  <Notice title={t.helpStatusTitle}>{t.helpStatus}</Notice>
  <Section title={t.onePatient} level={3}><p>{t.helpOne}</p></Section>
  <Section title={t.list} level={3}><p>{t.helpList}</p></Section>
</Dialog>
