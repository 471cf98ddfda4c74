### Each code says what happened, and its remedy says what to do.

## The workstation

HOME-01 = Okienko has not been set up here.
    .remedy = Open the window and follow the wizard, or run okienko-cli setup.
HOME-02 = Okienko is already set up here.
    .remedy = Sign in as an administrator to change the settings, or choose an empty folder.
HOME-03 = The system keyring is missing or locked.
    .remedy = Unlock it (on Linux, start GNOME Keyring or another Secret Service) and start Okienko again.
HOME-04 = The system keyring does not hold this workstation's keys.
    .remedy = Sign in to the system as the user who set Okienko up and unlock the keyring; if it is lost, restore a backup into an empty folder.
HOME-05 = The workstation's database is damaged or cannot be opened.
    .remedy = Keep the folder as it is and restore a backup into an empty one.
HOME-06 = This data was saved by a newer version of Okienko and has been left untouched.
    .remedy = Install the newer version.
HOME-07 = Another copy of Okienko is holding the database.
    .remedy = Wait a moment and try again.
HOME-08 = This file is not an Okienko backup.
    .remedy = Choose the file that Okienko saved as a backup.
HOME-09 = The passphrase is wrong, or the backup is damaged.
    .remedy = Type the passphrase that was chosen when the backup was made.
HOME-10 = This cannot be done in training.
    .remedy = Start Okienko normally.
HOME-11 = The journal was altered at entry { $entry }.
    .remedy = Keep the folder as it is and tell the person responsible for data protection.
HOME-12 = The work was stopped before it finished.
    .remedy = Start it again when you need it.
HOME-13 = This item is no longer open.
    .remedy = Open it again.
HOME-14 = Okienko met an internal error.
    .remedy = Try again; if it repeats, save a problem report and send it to whoever supports Okienko for you.
HOME-15 = Okienko ended during this job, so its result was not recorded.
    .remedy = Do it again if you need it.
HOME-16 = This change never reached P1.
    .remedy = Make it again if you need it.
HOME-17 = It is not yet known whether P1 made { $count ->
        [one] one change
       *[other] { $count } changes
    } to the index.
    .remedy = The window finds out by itself once P1 answers, unless the author's account is disabled; otherwise run okienko-cli edm settle.
HOME-18 = P1's environment was changed during this job, so it stopped.
    .remedy = Unfinished work waits for its own environment; start a new job again.
HOME-19 = The workstation's database has { $count ->
        [one] one record
       *[other] { $count } records
    } that cannot be read (accounts, orders, bulk changes or audit messages).
    .remedy = The rest works. Check what is missing, and if need be restore a backup into an empty folder.
HOME-20 = Your change to the index at { $time } never reached P1 (document { $document }).
    .remedy = Make it again if you need it. This warning then goes, or else after a week.

## Staff

USER-01 = The login or password is wrong.
    .remedy = Check Caps Lock and try again, or ask an administrator to set a new password.
USER-02 = There have been too many wrong attempts.
    .remedy = Wait { $seconds } s and try again.
USER-03 = This account is disabled.
    .remedy = Ask an administrator to enable it.
USER-04 = Nobody is signed in, or the account has changed.
    .remedy = Sign in again.
USER-05 = P1 does not allow this to the role { $role }.
    .remedy = Switch to another of your roles, or ask a colleague whose role allows it.
USER-06 = Only an administrator can do this.
    .remedy = Ask an administrator to sign in.
USER-07 = An assistant must act for a doctor, dentist or feldsher.
    .remedy = Choose that person in the top bar, or with --acting-for.
USER-08 = The password is too short.
    .remedy = Use at least { $least } characters.
USER-09 = This cannot be a login.
    .remedy = Use up to 64 letters, digits, dots, dashes, underscores or @, with no spaces.
USER-10 = The login { $login } is already in use.
    .remedy = Choose another one.
USER-11 = There is no such person or role here.
    .remedy = Check the login and the role in the list of staff.
USER-12 = There would be no active administrator.
    .remedy = Make someone an administrator first.
USER-13 = The recovery code is wrong, or that login is not an administrator's.
    .remedy = Copy the latest code exactly; each one works once.
USER-14 = A login or password is needed, and there is no terminal to ask on.
    .remedy = Set the environment variable { $variable }.

## What was typed

DATA-01 = A required value is missing.
    .remedy = Fill it in.
DATA-02 = This is not a PESEL.
    .remedy = Type its 11 digits; spaces and dashes are allowed.
DATA-03 = The number's check digit does not match.
    .remedy = Check it for a typing mistake, and confirm it only if it really is right.
DATA-04 = This is not a licence number (NPWZ).
    .remedy = Type it as it stands on the licence, or type the person's PESEL.
DATA-05 = This is not a register book number of that kind of provider.
    .remedy = Copy the 12 digits from the RPWDL register and check the chamber.
DATA-06 = This is not a workplace code.
    .remedy = Type the unit's two digits or the cell's three, such as 001.
DATA-07 = This is not an identifier.
    .remedy = Use letters and digits for a document's number; a whole identifier is an OID, a colon and the number.
DATA-08 = This is not an OID.
    .remedy = Type numbers joined by dots, such as 2.16.840.1.113883.3.4424.2.7.999.
DATA-09 = P1 has no such role.
    .remedy = Use LEK, FEL, LEKD, PIEL, POL, FARM, RAT, PROF, PADM, ASYS, FIZJO, DIAG or HIGSZKOL.
DATA-10 = This is not a date.
    .remedy = Type it as 21.12.2026 or 2026-12-21.
DATA-11 = The number is out of range.
    .remedy = Use one from { $least } to { $most }.
DATA-12 = The command is not complete or not known.
    .remedy = See okienko-cli --help.
DATA-13 = This needs a confirmation, and none was given.
    .remedy = Answer the question, or add --yes.
DATA-14 = The period ends before it begins.
    .remedy = Correct one of the two dates.
DATA-15 = The date of birth in this PESEL does not exist.
    .remedy = Check it for a typing mistake, and confirm it only if it really is right.

## Files

FILE-01 = The file { $file } cannot be read.
    .remedy = Check that it exists and that you may open it.
FILE-02 = The file { $file } is over the limit of { $limit ->
        [list_rows] 10,000 rows
        [row_size] 1 MiB or 16,384 columns in a row
        [cell_size] 1 MiB in a cell
        [cell_letters] 32,767 characters in a cell
        [key_rounds] 10,000,000 iterations
        [zip_files] 64 files in a zip
       *[other] { $limit }
    }.
    .remedy = Check that it is the right file, or split it.
FILE-03 = Nothing can be saved at { $path }.
    .remedy = Choose a place that you may write to, and close any program that has the file open.
FILE-04 = The disk is full.
    .remedy = Free some space or choose another disk, then try again.
FILE-05 = The file { $file } is not a table that Okienko can read.
    .remedy = Save it as CSV or XLSX, with no password.
FILE-06 = A quotation mark opened in row { $row } is never closed, so the rest of the file cannot be read safely.
    .remedy = Correct that row, or get the file again.
FILE-07 = The result would overwrite the original file.
    .remedy = Choose another name.
FILE-08 = The system could not open the file.
    .remedy = Check that it is still there and that a program for its kind is installed.
FILE-09 = The file { $file } is empty.
    .remedy = Save or scan the document again.
FILE-10 = The list has ids in several columns, and only one can be read.
    .remedy = Put one id in each row, or give the ids' column a title.

## Settings

SETUP-01 = The set-up file has a mistake in line { $line }.
    .remedy = Correct it as described below; nothing has been changed.
SETUP-02 = The set-up file has an unknown key, { $key }, in line { $line }.
    .remedy = Check its spelling; nothing has been changed.
SETUP-03 = The environment profile has no key { $key }.
    .remedy = Use a key listed in docs/protocol.md.
SETUP-04 = The value of { $key } is not valid.
    .remedy = Use the form: { $expected }.
SETUP-05 = This is not a proxy's address.
    .remedy = Type it as http://host:port, and give any login in its own fields.
SETUP-06 = The setting { $setting } is locked for this whole computer.
    .remedy = Leave it as it is, or ask whoever looks after the computers to change the machine-wide file.
SETUP-07 = The machine-wide file { $file } cannot be used.
    .remedy = Whoever looks after the computers should correct it as described below.
SETUP-08 = The file does not say where to find the password for { $owner }.
    .remedy = Add password_env, or proxy_password_env for a proxy, with the name of an environment variable that holds it.

## Certificates

CERT-01 = The file { $file } holds no certificate or key that Okienko can read.
    .remedy = Choose the .p12, .pfx, .jks, .pem, .cer, .p7b or .zip file from CeZ.
CERT-02 = The password does not open { $file }.
    .remedy = Type the password that came with this file; CeZ sends it by text message.
CERT-03 = The TLS and WSS certificates are swapped.
    .remedy = Give the one for system authentication as TLS, and the one for data authentication as WSS.
CERT-04 = The same certificate is given for both TLS and WSS.
    .remedy = P1 issues two different ones: add the other.
CERT-05 = The certificate { $file } expired on { $date }.
    .remedy = Use the renewed one, or request it under Administration, Certificates.
CERT-06 = The certificate { $file } is not yet valid: it starts on { $date }.
    .remedy = Add it on that day, or correct this computer's date.
CERT-07 = The private key does not match the certificate { $file }.
    .remedy = Add the key with which this certificate was requested.
CERT-08 = The certificate { $file } has no private key.
    .remedy = Add its key file too, or import it on the workstation that made the request.
CERT-09 = There is no { $purpose } certificate among these files.
    .remedy = Add it: P1 needs one for TLS and one for WSS.
CERT-10 = The files do not tell which certificate is TLS and which is WSS.
    .remedy = Say which is which, and leave out any others.
CERT-11 = The private key cannot be used.
    .remedy = P1 needs an RSA key of 2048 bits or more.
CERT-12 = The { $purpose } certificate expires on { $date }.
    .remedy = Request its renewal now under Administration, Certificates.
CERT-13 = The certificate { $file } is for { $actual }, but is given as { $given }.
    .remedy = Add the other certificate in its place.

## The connection

NET-01 = The name { $host } cannot be found.
    .remedy = Check the internet connection, the DNS settings and the address.
NET-02 = The server { $host } does not answer.
    .remedy = Check the internet connection and the firewall, or try again later: P1 may be down.
NET-03 = The reply did not come in time.
    .remedy = Try again in a moment.
NET-04 = The connection broke.
    .remedy = Try again; if it repeats, run the connection test.
NET-05 = The proxy wants a login, or refused the one given.
    .remedy = Enter the proxy's user name and password under Administration, Connection.
NET-06 = The proxy does not pass the connection on.
    .remedy = Check its address, and ask whoever runs it to allow P1's hosts.
NET-07 = The server's certificate comes from an issuer that Okienko does not trust: { $issuer ->
        [unknown] unknown
       *[other] { $issuer }
    }.
    .remedy = If that is an antivirus or a firewall, exempt P1 from its HTTPS scanning; if it is CeZ's own authority, add it to the trusted certificates.
NET-08 = The server's certificate is for another address.
    .remedy = Check the address in the settings, and whether the network shows a sign-in page.
NET-09 = The server's certificate has expired or is not yet valid.
    .remedy = Check this computer's date; if it is right, tell the server's owner.
NET-10 = The server rejected the clinic's TLS certificate.
    .remedy = Check that it is valid, is for this environment and is not swapped with the WSS one.
NET-11 = The server offers only old ciphers (CBC or static RSA), which the built-in TLS does not have.
    .remedy = An administrator can switch this environment to the system's TLS under Administration, Connection.
NET-12 = The server asks for the clinic's certificate by renegotiation, which the built-in TLS does not do.
    .remedy = An administrator can switch this environment to the system's TLS under Administration, Connection.
NET-13 = A secure connection could not be set up.
    .remedy = Check the address and the port, then run the connection test; if they are right, an administrator can try the system's TLS.
NET-14 = This computer's clock differs from the server's by { $seconds } s, and P1 refuses messages with a wrong time.
    .remedy = Turn on automatic time and check the time zone.

## P1's answers

P1-01 = P1 did not accept the clinic's signature (HTTP { $status }).
    .remedy = Run the connection test; check the clinic's number, the WSS certificate and the clock.
P1-02 = P1 did not accept the value sent as { $claim }.
    .remedy = Ask an administrator to check your role, number and workplace.
P1-03 = P1 refused access.
    .remedy = Check that your role and the clinic's account in P1 allow this.
P1-04 = P1 refused the request (HTTP { $status }).
    .remedy = Read its message below; if that does not help, save a problem report for CeZ.
P1-05 = The service is not working at the moment (HTTP { $status }).
    .remedy = Try again in a few minutes.
P1-06 = P1 asks for fewer requests.
    .remedy = Wait a minute and try again.
P1-07 = The service rejected the message.
    .remedy = Read its words below and run the connection test.
P1-08 = The document registry refused the request.
    .remedy = Read its words below; if that does not help, save a problem report for CeZ.
P1-09 = The reply is not what Okienko expected.
    .remedy = Check that no proxy or firewall is answering in P1's place, then save a problem report.
P1-10 = The reply is over the limit of { $limit ->
        [entry_size] 4 MiB in one entry
        [registry_entries] 100,000 entries
        [nesting] 256 levels of nesting
        [pages] 100 pages
       *[other] { $limit }
    }.
    .remedy = Ask for less, such as a shorter period.

## Vaccination proofs

VAC-01 = This is not a vaccination's id.
    .remedy = Copy it from the program in which the vaccination was recorded.
VAC-02 = A spreadsheet has rounded this id, so its last digits are lost.
    .remedy = Format the column as text and enter the id again from its source.
VAC-03 = P1 has no vaccination with this id.
    .remedy = Check the id, or find the vaccination by the patient's PESEL.
VAC-04 = The proof is issued only after all the doses, and P1 does not have them all.
    .remedy = Choose the last dose; if it has been given, check that it was recorded in P1.
VAC-05 = The vaccination has not been signed electronically.
    .remedy = Ask whoever gave it to sign its record, then try again.
VAC-06 = P1 would not list this patient's vaccinations.
    .remedy = Enter the vaccination's id instead; that way does not depend on the list.
VAC-07 = The QR code does not open with CeZ's key, so it will not be printed.
    .remedy = Ask an administrator to check that the key is the current one.
VAC-08 = The QR code disagrees with the proof's field { $field }, so it will not be printed.
    .remedy = Try again; if it repeats, save a problem report for CeZ.
VAC-09 = P1 sent more data than a QR code can hold.
    .remedy = Save a problem report for CeZ.
VAC-10 = This proof expired on { $date }.
    .remedy = Tell the patient; it can still be printed, marked as expired.
VAC-11 = P1 sent the code in a form that Okienko does not know, so it is printed unchanged.
    .remedy = Check that it scans before you hand it over.
VAC-12 = The list holds no ids.
    .remedy = Put one id in each row.
VAC-13 = The file { $file } holds no RSA public key.
    .remedy = Choose CeZ's key or certificate, in PEM or DER.
PRINT-01 = No printer has been chosen, or this system has no CUPS.
    .remedy = Choose a printer, or print through the system dialog.
PRINT-02 = The printer { $printer } did not print, and the job has been withdrawn.
    .remedy = Check that it is on, has paper and is not paused, then print again.

## Reports

REP-01 = Your catalogue has no report { $code }.
    .remedy = Choose one from the list of reports.
REP-02 = This report is no longer offered.
    .remedy = Choose an active one.
REP-03 = The report does not come in this format.
    .remedy = Choose one of: { $offered }.
REP-04 = The report has no parameter { $name }.
    .remedy = Use its own: { $known }.
REP-05 = The parameter “{ $name }” is required.
    .remedy = Give it a value.
REP-06 = The parameter “{ $name }” does not take this value, or this many.
    .remedy = Choose from: { $offered }.
REP-07 = The value of “{ $name }” is not in the form that P1 asks for.
    .remedy = Correct it.
REP-08 = The report is not ready yet.
    .remedy = The order is kept: try again later, and it will not be placed twice.
REP-09 = P1 could not generate the report.
    .remedy = Order it again; if that fails too, save a problem report for CeZ.
REP-10 = P1 no longer has this report, or has none with this id.
    .remedy = Order it again.
REP-11 = There is no monthly set “{ $name }”.
    .remedy = Choose one from the list of sets.
REP-12 = This report holds personal data.
    .remedy = Keep it where only authorised staff can read it, and do not send it unencrypted.
REP-13 = The order was sent { $count ->
        [one] once
       *[other] { $count } times
    } and P1 did not take it, so it will not be sent again.
    .remedy = Order the report again once P1 works.

## Documents

EDM-01 = Emergency access needs a reason.
    .remedy = Say briefly why the patient's life is at risk; it goes into the journal.
EDM-02 = The list is incomplete: there are documents that you may not see.
    .remedy = Ask the patient to give consent in their Internetowe Konto Pacjenta.
EDM-03 = The registry shows you no current document with this id.
    .remedy = Check the id and the patient; the document may be cancelled or withheld from you.
EDM-04 = This document cannot be fetched electronically.
    .remedy = Ask its custodian for it: { $custodian }.
EDM-05 = P1 gave no address for the repository { $repository }.
    .remedy = Ask the document's custodian for the address; an administrator can enter it in the address book of repositories.
EDM-06 = The repository's address, { $address }, is not a public HTTPS address, so it is not used.
    .remedy = Ask the repository's owner to correct it.
EDM-07 = The repository did not hand the document over.
    .remedy = Read its words below, and ask the document's custodian if they do not help.
EDM-08 = The document differs from what P1's index says of it, so it is not shown.
    .remedy = Try again; if it repeats, tell the document's custodian.
EDM-09 = This document names another patient than the one you searched for.
    .remedy = Do not rely on it, and tell its author.
EDM-10 = The document has an electronic signature, which Okienko does not verify.
    .remedy = Save it and use a signature verifier if you need to be sure.
EDM-11 = This is not a clinical document (HL7 CDA) that Okienko can read.
    .remedy = Check that it is the right file, and whole.
EDM-12 = P1 refused the audit message about a fetched document; the message is kept.
    .remedy = An administrator finds the reason in Administration, P1 audit; once it is settled with CeZ, they send the message again from there or with okienko-cli audit flush.
EDM-13 = { $count ->
        [one] One audit message is
       *[other] { $count } audit messages are
    } waiting to be sent to P1.
    .remedy = They are kept and sent again by themselves; if they stay, run the connection test.
EDM-14 = This document has been replaced or cancelled.
    .remedy = Do not rely on it; look for its current version in the list.
EDM-15 = P1's index has no hash of this document, so its content could not be checked.
    .remedy = Ask its custodian if anything in it looks wrong.
EDM-16 = The repository at { $address } could not be used; the fault is not P1's.
    .remedy = Try again later; if it repeats, give the document's custodian the cause below.
EDM-17 = This audit message was made in another environment of P1, so it is not sent to this one.
    .remedy = Switch back to that environment to send it.
EDM-18 = The attachments unpack to more than the limit of 128 MiB, so not all of them are shown.
    .remedy = Ask the document's author for the missing ones.
EDM-19 = This is not a repository's address.
    .remedy = Type its whole HTTPS address; for P1's own environments it must be a public one.
EDM-20 = This document is about more than one patient.
    .remedy = Check whom each part concerns before you rely on it.

## Indexing documents

IDX-01 = The index lacks required values: { $fields }.
    .remedy = Fill them in; nothing has been sent.
IDX-02 = The clinic's own OID node is not set.
    .remedy = An administrator should enter it under Administration, Clinic; CeZ assigns it.
IDX-03 = The value of { $field } is too long for the registry.
    .remedy = Shorten it; nothing has been sent.
IDX-04 = The registry already has a different or a cancelled document with this id.
    .remedy = Give the document a new id, and index it as a replacement if it corrects the earlier one.
IDX-05 = P1 does not know this medical event.
    .remedy = Report the event from your medical records system first, then check its id here.
IDX-06 = P1 refused the time of sending.
    .remedy = Set this computer's clock right: it must be within 15 minutes of P1's.
IDX-07 = Someone changed this index after you read it, so your change was not made.
    .remedy = Search again, look at the current version, and repeat the change if it is still needed.
IDX-08 = The reply was lost, and it could not be checked whether P1 made the change.
    .remedy = Do the same again later: Okienko looks first, so nothing is registered twice.
IDX-09 = The profile has no address for P1's bulk tasks, so the documents are changed one by one.
    .remedy = The result is the same; an administrator can set task_path and task_query_path once CeZ gives the addresses.
IDX-10 = This is not a document's id.
    .remedy = Write an OID, then a caret and a number if it has one, such as 2.16.840.1.113883.3.4424.2.7.999.2.1^15.
IDX-12 = The reply was lost, so P1 may or may not have made another repository.
    .remedy = Ask CeZ which repositories the clinic has before you try again.
IDX-13 = This code is not in the form that the registry takes.
    .remedy = Write it like { $example }; nothing has been sent.
IDX-14 = The document's date is in the future.
    .remedy = Correct it, or set this computer's clock right.
IDX-15 = The document names another patient than the one given for its index.
    .remedy = Check the file and the patient's number: the wrong one would put it among someone else's records.
IDX-16 = This document's availability was changed again later, and the newer change holds.
    .remedy = Nothing needs doing, unless you want the older change: then make it again.
IDX-17 = The file has changed since its description was filled in, so nothing was sent.
    .remedy = Start again and choose the file anew.

## The e-Profil

EPP-01 = The description of the e-Profil's operations has not been imported.
    .remedy = An administrator should get the OpenAPI file from CeZ's site for integrators and import it.
EPP-02 = This is not an OpenAPI 3 description that Okienko can read.
    .remedy = Choose CeZ's JSON or YAML file as it was published.
EPP-03 = The description defines { $reference } only by itself.
    .remedy = Get a corrected file from CeZ.
EPP-04 = The description has no such operation, or it is not offered.
    .remedy = Choose one of: { $known }.
EPP-05 = This operation changes data.
    .remedy = Okienko only reads the e-Profil; use another program for it.
EPP-06 = Okienko cannot make this operation.
    .remedy = The reason is below; the other operations work without it.
EPP-07 = You have no access to this patient's e-Profil.
    .remedy = Access comes from the patient's POZ declaration, from their consent in Internetowe Konto Pacjenta, or from an authorisation in P1 that they confirm.
EPP-08 = The operation has no parameter { $name }.
    .remedy = Use its own: { $known }.
EPP-09 = This operation takes a bare number, which would be read as someone's PESEL.
    .remedy = It cannot be used for a patient who has no PESEL.
EPP-10 = The description has no operations, so it was not imported.
    .remedy = Choose CeZ's whole file; any earlier description stays in use.
EPP-11 = The parameter { $name } names someone other than the chosen patient.
    .remedy = Leave it out, since the patient fills it.
