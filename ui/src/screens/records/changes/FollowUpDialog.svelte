<script lang="ts">
  import Dialog from "../../../components/Dialog.svelte";
  import type { Indexed, RecordsOffice, RelatedDocument } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import { formatId } from "../../documents/naming";
  import IndexFlow from "../indexing/IndexFlow.svelte";
  import type { Change } from "./change";
  import EntryName from "./EntryName.svelte";
  import { t } from "./messages";

  interface Props {
    change: Change;
    office: RecordsOffice;
    kind: RelatedDocument["kind"];
  }

  let { change, office, kind }: Props = $props();

  const event = $derived.by(() => {
    const id = change.entry.medical_event;
    // The clinic's own events are typed without their root.
    return id?.root === `${office.oid_node ?? ""}.15.1` ? id.extension : formatId(id);
  });

  function finish({ already_there }: Indexed) {
    // Nothing was linked then, and the flow stays to say so.
    if (already_there) {
      return;
    }

    const { onchanged, onclose } = change;
    toasts.show(t[kind].done);
    onclose();
    onchanged();
  }
</script>

<Dialog open wide title={t[kind].title} ondismiss={change.onclose}>
  <EntryName entry={change.entry} />
  <p class="muted">{t[kind].hint}</p>
  <IndexFlow
    {office}
    earlier={{ kind, entry: change.entry, event: event ?? "" }}
    onindexed={finish}
  />
</Dialog>
