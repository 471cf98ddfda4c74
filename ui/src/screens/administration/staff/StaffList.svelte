<script lang="ts">
  import UserPlus from "@lucide/svelte/icons/user-plus";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Table from "../../../components/Table.svelte";
  import { desk } from "../../../lib/backend";
  import { commands, type MemberForm } from "../../../lib/bindings";
  import { fullName, roleNames } from "../../../lib/names";
  import { Submission } from "../../../lib/submission.svelte";
  import MemberDialog from "./MemberDialog.svelte";
  import { t } from "./messages";
  import PasswordDialog from "./PasswordDialog.svelte";

  type Opened = { kind: "add" } | { kind: "edit" | "password" | "disable"; member: MemberForm };

  let { staff, reload }: { staff: MemberForm[]; reload: () => Promise<void> } = $props();

  let opened = $state.raw<Opened | null>(null);
  const submission = new Submission();

  function onclose() {
    opened = null;
  }

  // Administrators may have changed their own account.
  async function onsaved() {
    desk.follow();
    await reload();
  }

  const toggle = (member: MemberForm) =>
    submission.run(async () => {
      await commands.changeMember({ ...member, disabled: !member.disabled });
      await onsaved();
    });

  function open(dialog: Opened) {
    opened = dialog;
  }

  function enableOrAsk(member: MemberForm) {
    if (member.disabled) {
      void toggle(member);
    } else {
      open({ kind: "disable", member });
    }
  }
</script>

{#snippet action(label: string, member: MemberForm, onclick: () => unknown)}
  <Button variant="quiet" small aria-label="{label}: {fullName(member)}" {onclick}>{label}</Button>
{/snippet}

<FormProblem {submission} />
<Card title={t.title} description={t.about} flush>
  {#snippet actions()}
    <Button variant="primary" icon={UserPlus} onclick={() => open({ kind: "add" })}>
      {t.add}
    </Button>
  {/snippet}
  <Table label={t.title}>
    <thead>
      <tr>
        <th>{t.person}</th><th>{t.login}</th><th>{t.posts}</th><th>{t.account}</th>
        <th><span class="visually-hidden">{t.actions}</span></th>
      </tr>
    </thead>
    <tbody>
      {#each staff as member (member.login)}
        <tr>
          <th scope="row">{fullName(member)}</th>
          <td>{member.login}</td>
          <td>
            {#each member.posts as post, index (index)}
              {@const workplace = post.workplace_name || post.workplace_code}
              <p>
                {roleNames[post.role]}
                {#if workplace}<span class="muted">· {workplace}</span>{/if}
              </p>
            {/each}
          </td>
          <td>
            <Badge tone={member.disabled ? "neutral" : "success"}>
              {member.disabled ? t.disabled : t.active}
            </Badge>
            {#if member.admin}<Badge tone="info">{t.admin}</Badge>{/if}
          </td>
          <td class="actions">
            {@render action(t.edit, member, () => open({ kind: "edit", member }))}
            {@render action(t.reset, member, () => open({ kind: "password", member }))}
            {@render action(member.disabled ? t.enable : t.disable, member, () =>
              enableOrAsk(member),
            )}
          </td>
        </tr>
      {/each}
    </tbody>
  </Table>
</Card>

{#if opened?.kind === "add"}
  <MemberDialog edited={null} {onsaved} {onclose} />
{:else if opened?.kind === "edit"}
  <MemberDialog edited={opened.member} {onsaved} {onclose} />
{:else if opened?.kind === "password"}
  <PasswordDialog member={opened.member} {onclose} />
{:else if opened}
  {@const { member } = opened}
  <ConfirmDialog
    bind:open={() => true, onclose}
    title={t.disableQuestion(fullName(member))}
    confirmLabel={t.disableConfirm}
    danger
    onconfirm={() => toggle(member)}
  >
    <p>{t.disableAbout}</p>
  </ConfirmDialog>
{/if}
