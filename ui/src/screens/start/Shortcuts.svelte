<script lang="ts">
  import { JOBS, shortcutOf } from "../../shell/jobs";
  import { t as shell } from "../../shell/messages";
  import { t } from "./messages";

  const groups = $derived([
    {
      title: t.keys.screens,
      keys: JOBS.map(({ id }) => [shortcutOf(id), shell.jobs[id]]),
    },
    {
      title: t.keys.everyday,
      keys: [
        ["F2", t.keys.patient],
        ["Ctrl+P", t.keys.print],
        ["Ctrl+F", t.keys.find],
        ["Esc", t.keys.close],
        ["Ctrl+L", t.keys.lock],
        ["F1", t.keys.help],
      ],
    },
    {
      title: t.keys.documents,
      keys: [
        ["Enter", t.keys.open],
        [t.keys.space, t.keys.tick],
        ["Ctrl+A", t.keys.tickAll],
        ["F3", t.keys.next],
        ["Ctrl+O", t.keys.openFile],
        ["Ctrl+S", t.keys.save],
      ],
    },
    {
      title: t.keys.zoom,
      keys: [
        ["Ctrl +", t.keys.zoomIn],
        ["Ctrl −", t.keys.zoomOut],
        ["Ctrl+0", t.keys.zoomReset],
      ],
    },
  ]);
</script>

<div class="columns">
  {#each groups as { title, keys } (title)}
    <div class="stack tight">
      <h3>{title}</h3>
      <dl>
        {#each keys as [key, action] (key)}
          <dt><kbd>{key}</kbd></dt>
          <dd>{action}</dd>
        {/each}
      </dl>
    </div>
  {/each}
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: 3.25rem minmax(0, 1fr);
    align-items: baseline;
    gap: 0.375rem var(--space-2);
  }
  kbd {
    font-size: var(--text-xs);
  }
</style>
