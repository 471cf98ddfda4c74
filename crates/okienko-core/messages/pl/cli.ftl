### What the command line says.

## Results

cli_saved = Zapisano { $path }
cli_nothing_found = Nic nie znaleziono.

## Prompts

cli_login = Login
cli_password = Hasło ({ $owner }):
cli_once_more = jeszcze raz
cli_passwords_differ = Hasła się różnią.
cli_yes_or_no = { $question } [t/N]
cli_use_this_number = Użyć tego numeru?

## Stopping

cli_waiting_for_p1 = Okienko czeka na odpowiedź P1. Po drugim Ctrl+C wynik pozostanie nieznany.
cli_finishing = Okienko kończy pracę. Drugie Ctrl+C przerwie ją od razu.

## Administration

cli_read_before_sending = Przeczytaj go, zanim wyślesz go do CeZ.
cli_recovery_code = Kod odzyskiwania
cli_recovery_notice = Kod odzyskiwania hasła administratora; zapisz go, bo nie pokaże się ponownie: { $code }
cli_after_setup = Sprawdź połączenie (doctor) i zrób kopię zapasową (backup): utrata magazynu kluczy to utrata kluczy.
cli_member_administrator = administrator
cli_member_disabled = wyłączone
cli_journal_intact = Dziennik jest nienaruszony do wpisu { $entry }, SHA-256 { $hash }

## The connection test

cli_verdict_ok = Działa
cli_verdict_warning = Uwaga
cli_verdict_failed = Błąd
cli_verdict_skipped = Pominięto
cli_step_keyring = Magazyn kluczy
cli_step_certificates = Ważność certyfikatów
cli_step_proxy = Serwer proxy
cli_step_dns = Adres serwera (DNS)
cli_step_tcp = Połączenie z serwerem (TCP)
cli_step_tls = Szyfrowanie (TLS)
cli_step_clock = Zegar komputera
cli_step_fhir_token = Dostęp do szczepień
cli_step_reports_token = Dostęp do raportów
cli_step_profile_token = Dostęp do e-Profilu
cli_step_profile_host = Serwer e-Profilu
cli_step_saml_token = Dostęp do dokumentacji (SAML)
cli_step_audit_port = Usługa audytu

## Vaccination proofs

cli_list_column = Kolumna: { $title } ({ $rows })
cli_list_row = wiersz { $row }
cli_sent_to_printer = Wysłano do drukarki.

## Reports

cli_report_inactive = nieaktywny
cli_report_personal_data = dane osobowe
cli_parameter_required = { $name }, wymagany
cli_available_until = do { $time }
cli_nothing_to_download = Nie ma nic do pobrania.
cli_sheet = Arkusz { $number } / { $total } (--sheet): { $name }
cli_total_rows = Liczba wierszy: { $count }

## Documents

cli_entry_deprecated = nieaktualny
cli_entry_offline = offline
cli_repository_certificate = Certyfikat repozytorium: { $subject } ({ $issuer })
cli_access_permitted = Masz dostęp.
cli_access_denied = Nie masz dostępu.
cli_access_not_applicable = P1 nie ma podstaw do decyzji.
cli_access_indeterminate = P1 nie zdołał tego sprawdzić.
cli_access_from = od { $day }
cli_access_to = do { $day }

## Audit messages

cli_audit_sent = Wysłane komunikaty: { $count }
cli_audit_refused = odrzucony
cli_audit_waiting = czeka
cli_audit_left = Komunikat audytu zostaje w kolejce; wyślesz go poleceniem audit flush.

## The clinic's own documents

cli_index_despite_doubts = Zaindeksować mimo to?
cli_already_indexed = Ten dokument już jest w indeksie; nic nie wysłano. Jego opis zmienisz poleceniem edm correct.
cli_cancel_index = Anulować indeks: { $document }?
cli_index_cancelled = Indeks anulowano.
cli_bulk_paused = Zmienione dokumenty: { $done }. Oczekujące: { $waiting }. To samo polecenie dokończy pracę.
cli_nothing_to_settle = Nie ma zmian w indeksie o nieznanym wyniku.
cli_write_arrived = P1 przyjął tę zmianę.
cli_unsettled = Wynik { $count ->
        [one] jednej zmiany
       *[other] { $count } zmian
    } jest nadal nieznany.

## Repositories

cli_register_another_repository = Zarejestrować w P1 kolejne repozytorium?
cli_address_published = P1 zna nowy adres.
cli_own_repository = własne

## The e-Profil

cli_reply_is_pdf = Odpowiedź to PDF: podaj --out PLIK.
cli_description_invented = Ten opis wymyślono do ćwiczeń; nie pochodzi z CeZ.
cli_how_to_allow = Jeśli to tylko wyszukiwanie, włącz je: epp allow
cli_patient_field = { $name } (pacjent)
