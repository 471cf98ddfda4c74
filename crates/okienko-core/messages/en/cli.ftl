### What the command line says.

## Results

cli_saved = Saved { $path }
cli_nothing_found = Nothing was found.

## Prompts

cli_login = Login
cli_password = Password ({ $owner }):
cli_once_more = once more
cli_passwords_differ = The two differ.
cli_yes_or_no = { $question } [y/N]
cli_use_this_number = Use this number?

## Stopping

cli_waiting_for_p1 = Okienko is waiting for P1's answer. A second Ctrl+C leaves the outcome unknown.
cli_finishing = Okienko is finishing. A second Ctrl+C ends it at once.

## Administration

cli_read_before_sending = Read it before you send it to CeZ.
cli_recovery_code = Recovery code
cli_recovery_notice = The administrator's recovery code; write it down, as it is not shown again: { $code }
cli_after_setup = Test the connection (doctor) and make a backup (backup): a lost keyring is a lost key.
cli_member_administrator = administrator
cli_member_disabled = disabled
cli_journal_intact = The journal is intact up to entry { $entry }, SHA-256 { $hash }

## The connection test

cli_verdict_ok = OK
cli_verdict_warning = Warning
cli_verdict_failed = Failed
cli_verdict_skipped = Skipped
cli_step_keyring = Keyring
cli_step_certificates = Certificate validity
cli_step_proxy = Proxy server
cli_step_dns = Server address (DNS)
cli_step_tcp = Connection to the server (TCP)
cli_step_tls = Encryption (TLS)
cli_step_clock = Computer clock
cli_step_fhir_token = Access to vaccinations
cli_step_reports_token = Access to reports
cli_step_profile_token = Access to the e-Profil
cli_step_profile_host = e-Profil server
cli_step_saml_token = Access to documents (SAML)
cli_step_audit_port = Audit service

## Vaccination proofs

cli_list_column = Column: { $title } ({ $rows })
cli_list_row = row { $row }
cli_sent_to_printer = Sent to the printer.

## Reports

cli_report_inactive = inactive
cli_report_personal_data = personal data
cli_parameter_required = { $name }, required
cli_available_until = until { $time }
cli_nothing_to_download = There is nothing to download.
cli_sheet = Sheet { $number } / { $total } (--sheet): { $name }
cli_total_rows = Rows in all: { $count }

## Documents

cli_entry_deprecated = deprecated
cli_entry_offline = offline
cli_repository_certificate = The repository's certificate: { $subject } ({ $issuer })
cli_access_permitted = You may see it.
cli_access_denied = You may not see it.
cli_access_not_applicable = P1 has nothing to decide by.
cli_access_indeterminate = P1 failed to decide.
cli_access_from = from { $day }
cli_access_to = to { $day }

## Audit messages

cli_audit_sent = Messages sent: { $count }
cli_audit_refused = refused
cli_audit_waiting = waiting
cli_audit_left = The audit message stays in the outbox; audit flush sends it.

## The clinic's own documents

cli_index_despite_doubts = Index it all the same?
cli_already_indexed = This document is already indexed; nothing was sent. To change its index, use edm correct.
cli_cancel_index = Cancel the index of { $document }?
cli_index_cancelled = The index is cancelled.
cli_bulk_paused = Documents changed: { $done }. Still waiting: { $waiting }. The same command goes on with them.
cli_nothing_to_settle = No change to the index has an unknown outcome.
cli_write_arrived = P1 made this change.
cli_unsettled = { $count ->
        [one] The outcome of one change is
       *[other] The outcomes of { $count } changes are
    } still unknown.

## Repositories

cli_register_another_repository = Register a further repository in P1?
cli_address_published = P1 has the new address.
cli_own_repository = the clinic's own

## The e-Profil

cli_reply_is_pdf = The reply is a PDF: give --out FILE.
cli_description_invented = This description is invented for training; it is not CeZ's.
cli_how_to_allow = If it is only a search, offer it with: epp allow
cli_patient_field = { $name } (patient)
