<script lang="ts">
  import DescriptionList from "../../../../components/DescriptionList.svelte";
  import Disclosure from "../../../../components/Disclosure.svelte";
  import type { CdaCode, CdaDocument, CdaId } from "../../../../lib/bindings";
  import { t as index } from "../../messages";
  import { distinct, formatId } from "../../naming";
  import { t } from "./messages";
  import { patientsOf } from "./wording";

  let { document }: { document: CdaDocument } = $props();

  const ids = (term: string, ...values: (CdaId | null | undefined)[]) => ({
    term,
    value: distinct(
      values.map((id) => id && formatId({ ...id, extension: id.extension ?? "" })),
    ).join("; "),
    code: true,
  });
  const coded = (term: string, code: CdaCode | null) => ({
    term,
    value: distinct([code?.code, code?.name]).join(": "),
  });
</script>

<div class="identifiers screen-only small">
  <Disclosure summary={t.identifiers}>
    <DescriptionList
      items={[
        ids(index.fields.uniqueId, document.id),
        { term: t.documentVersion, value: document.version },
        coded(index.facets.type, document.class),
        coded(index.fields.loinc, document.document_type),
        { term: index.fields.language, value: document.language },
        ...patientsOf(document).map((patient) => ids(t.patient, ...patient.ids)),
        ids(t.encounter, document.encounter?.id),
        ids(t.relatedDocuments, ...document.related.map(({ id }) => id)),
        ...document.parties.map(({ role, ids: own, organizations }) =>
          ids(t.roles[role], ...own, ...organizations.flatMap((unit) => unit.ids)),
        ),
      ]}
    />
  </Disclosure>
</div>

<style>
  .identifiers {
    margin-top: var(--space-4);
  }
</style>
