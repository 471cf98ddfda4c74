<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import Form from "../../components/Form.svelte";
  import TextArea from "../../components/TextArea.svelte";
  import { t } from "./messages";

  interface Props {
    text: string;
    error: string | undefined;
    busy: boolean;
    element?: HTMLTextAreaElement;
    onread: () => unknown;
    onpick: () => unknown;
  }

  let { text = $bindable(), element = $bindable(), error, busy, onread, onpick }: Props = $props();
</script>

<Card>
  <Form onsubmit={onread}>
    <TextArea label={t.ids} hint={t.idsHint} {error} rows={10} bind:value={text} bind:element />
    <div class="cluster">
      <Button type="submit" variant="primary" {busy}>{t.readPasted}</Button>
      <Button icon={FolderOpen} onclick={onpick}>{t.openFile}</Button>
    </div>
  </Form>
</Card>
