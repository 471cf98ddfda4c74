<!--
@component
A person to pick with one click.
-->
<script lang="ts">
  interface Props {
    title: string;
    note: string;
    description: string;
    onclick: () => void;
  }

  let { title, note, description, onclick }: Props = $props();
</script>

<button type="button" {onclick}>
  <strong>{title}</strong>
  <span class="muted small digits">{note}</span>
  <span class="description muted small">{description}</span>
</button>

<style>
  button {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: baseline;
    column-gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--accent);
  }
  .description {
    grid-column: 1 / -1;
  }
</style>
