<script lang="ts">
  import Disclosure from "../../../components/Disclosure.svelte";
  import Notice from "../../../components/Notice.svelte";
  import type { Indexed, IndexForm } from "../../../lib/bindings";
  import { t } from "./messages";
  import { patientLine } from "./wording";

  let { indexed, form }: { indexed: Indexed; form: IndexForm } = $props();

  const title = $derived.by(() => {
    if (indexed.already_there) {
      return t.alreadyThere;
    }

    return form.store ? t.storedAndIndexed : t.indexed;
  });
</script>

<!-- The form that held the focus has just gone. -->
<div tabindex="-1" {@attach (receipt: HTMLElement) => receipt.focus()}>
  <Notice tone={indexed.already_there ? "info" : "success"} {title}>
    <p>{indexed.entry.title} · {patientLine(form)}</p>
    {#if indexed.already_there}<p>{t.howToChange}</p>{/if}
    <Disclosure summary={t.fields.unique_id}><code>{indexed.entry.unique_id}</code></Disclosure>
  </Notice>
</div>

<style>
  div {
    outline: none;
  }
</style>
