<!--
@component
What the core found doubtful before a risky step. Going back has the focus.
-->
<script lang="ts">
  import type { Problem } from "../lib/bindings";
  import ConfirmDialog from "./ConfirmDialog.svelte";
  import Doubts from "./Doubts.svelte";
  import { t } from "./messages";

  interface Props {
    title: string;
    doubts: Problem[];
    /** Names the action, such as "Zaindeksuj mimo to". */
    acceptLabel: string;
    onaccept: () => void;
    onback: () => void;
  }

  let { title, doubts, acceptLabel, onaccept, onback }: Props = $props();
</script>

<ConfirmDialog
  open
  {title}
  confirmLabel={acceptLabel}
  cancelLabel={t.goBack}
  danger
  onconfirm={onaccept}
  oncancel={onback}
>
  <Doubts {doubts} />
  <p>{t.nothingSent}</p>
</ConfirmDialog>
