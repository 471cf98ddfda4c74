import { commands, toProblem } from "../../../lib/backend";
import type { DocumentEntry, Problem, Server } from "../../../lib/bindings";
import { formatDate } from "../../../lib/format";
import { titleOf } from "../naming";
import type { Opening } from "../opening";

/** A document that can be read. A local file has no entry. */
export interface OpenedDocument {
  document: number;
  entry: DocumentEntry | null;
  server: Server | null;
}

/** One of the documents asked for, and how that went. */
export interface Item {
  title: string;
  date: string | null;
  outcome: OpenedDocument | { problem: Problem };
}

/** An item for each document, in order. */
export async function openDocuments(opening: Opening, task: string): Promise<Item[]> {
  if (opening.kind === "files") {
    return Promise.all(
      opening.files.map(async ({ handle, name }) => ({
        title: name,
        date: null,
        outcome: await commands.openDocument(handle, opening.patient).then(
          (document) => ({ document, entry: null, server: null }),
          (error: unknown) => ({ problem: toProblem(error) }),
        ),
      })),
    );
  }

  const { entries, patient, access } = opening;
  const ids = entries.map((entry) => entry.unique_id);
  const outcomes = await commands.fetchDocuments(task, patient, access, ids);

  return entries.flatMap((entry, index) => {
    const outcome = outcomes[index];
    const date = entry.created && formatDate(entry.created);
    return outcome ? { title: titleOf(entry), date, outcome } : [];
  });
}

/** The same request for one of its documents, to try that one again. */
export function narrowedTo(opening: Opening, index: number): Opening {
  return opening.kind === "files"
    ? { ...opening, files: opening.files.slice(index, index + 1) }
    : { ...opening, entries: opening.entries.slice(index, index + 1) };
}
