<script lang="ts">
  import Card from "../../../components/Card.svelte";
  import Table from "../../../components/Table.svelte";
  import type { Unsupported } from "../../../lib/bindings";
  import { t } from "./messages";

  let { operations }: { operations: Unsupported[] } = $props();
</script>

<Card title={t.unsupported} description={t.unsupportedHint} flush>
  <Table label={t.unsupported}>
    <tbody>
      {#each operations as { id, title, reason }, at (at)}
        <tr>
          <th scope="row">{title} <code class="muted">{id}</code></th>
          <td>
            {reason.message}
            <code class="muted">{reason.code}{reason.detail ? `: ${reason.detail}` : ""}</code>
          </td>
        </tr>
      {/each}
    </tbody>
  </Table>
</Card>
