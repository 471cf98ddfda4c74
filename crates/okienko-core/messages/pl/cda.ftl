### A clinical document as plain text.

## The header

cda_type = Rodzaj
cda_date = Data
cda_id = Identyfikator
cda_version = wersja { $number }
cda_confidentiality = Poufność
cda_encounter = Wizyta lub pobyt
cda_service = Świadczenie
cda_replaces = Zastępuje dokument
cda_relates_to = Dotyczy dokumentu

## The patient

cda_patient = Pacjent
cda_birth_name = Nazwisko rodowe
cda_born = Data urodzenia
cda_birthplace = Miejsce urodzenia
cda_sex = Płeć
cda_female = K
cda_address = Adres

## The other parties

cda_author = Autor
cda_authenticator = Zatwierdził(a)
cda_performer = Wykonał(a)
cda_recipient = Odbiorca
cda_informant = Źródło informacji
cda_guardian = Opiekun
cda_payer = Płatnik
cda_custodian = Przechowuje
cda_participant = Uczestnik

## The body

cda_section_about_another = UWAGA, ta część nie dotyczy pacjenta
cda_struck_out = skreślono
cda_attachment = Załącznik
cda_outside_document = poza dokumentem

## Coded entries

cda_negated = nie stwierdzono lub nie wykonano
cda_intended = plan, zlecenie lub cel
cda_withdrawn = wycofano
cda_about_another = nie dotyczy pacjenta
