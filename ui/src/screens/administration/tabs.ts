import type { Component } from "svelte";
import AuditTab from "./audit/AuditTab.svelte";
import CertificatesTab from "./certificates/CertificatesTab.svelte";
import ClinicTab from "./clinic/ClinicTab.svelte";
import ConnectionTab from "./connection/ConnectionTab.svelte";
import JournalTab from "./journal/JournalTab.svelte";
import type { t } from "./messages";
import ProfileTab from "./profile/ProfileTab.svelte";
import RepositoriesTab from "./repositories/RepositoriesTab.svelte";
import StaffTab from "./staff/StaffTab.svelte";
import ProblemReportTab from "./support/ProblemReportTab.svelte";
import TestTab from "./support/TestTab.svelte";

export interface Tab {
  name: keyof typeof t.tabs;
  Panel: Component;
  /** Otherwise only administrators see it. */
  forEveryone?: true;
}

/** A new tab needs a line here and a name in `messages.ts`. */
export const TABS: readonly Tab[] = [
  { name: "certificates", Panel: CertificatesTab },
  { name: "staff", Panel: StaffTab },
  { name: "clinic", Panel: ClinicTab },
  { name: "connection", Panel: ConnectionTab },
  { name: "repositories", Panel: RepositoriesTab },
  { name: "profile", Panel: ProfileTab },
  { name: "test", Panel: TestTab, forEveryone: true },
  { name: "journal", Panel: JournalTab },
  { name: "audit", Panel: AuditTab },
  { name: "report", Panel: ProblemReportTab, forEveryone: true },
];
