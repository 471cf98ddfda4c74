### Each code says what happened, and its remedy says what to do.

## The workstation

HOME-01 = Okienko nie zostało tu jeszcze skonfigurowane.
    .remedy = Otwórz program i przejdź kreator albo uruchom okienko-cli setup.
HOME-02 = Okienko jest tu już skonfigurowane.
    .remedy = Zaloguj się jako administrator, aby zmienić ustawienia, albo wskaż pusty folder.
HOME-03 = Systemowy magazyn kluczy jest niedostępny lub zablokowany.
    .remedy = Odblokuj go (w Linuksie uruchom GNOME Keyring lub inną usługę Secret Service) i uruchom Okienko ponownie.
HOME-04 = W systemowym magazynie kluczy nie ma kluczy tego stanowiska.
    .remedy = Zaloguj się do systemu jako osoba, która konfigurowała Okienko, i odblokuj magazyn; jeśli przepadł, odtwórz kopię zapasową w pustym folderze.
HOME-05 = Baza danych stanowiska jest uszkodzona lub nie daje się otworzyć.
    .remedy = Zostaw ten folder bez zmian i odtwórz kopię zapasową w pustym folderze.
HOME-06 = Te dane zapisała nowsza wersja Okienka; pozostały nietknięte.
    .remedy = Zainstaluj nowszą wersję.
HOME-07 = Bazę danych zajmuje inna kopia Okienka.
    .remedy = Odczekaj chwilę i spróbuj ponownie.
HOME-08 = Ten plik nie jest kopią zapasową Okienka.
    .remedy = Wybierz plik zapisany przez Okienko jako kopia zapasowa.
HOME-09 = Hasło jest błędne albo kopia jest uszkodzona.
    .remedy = Wpisz hasło wybrane podczas tworzenia kopii.
HOME-10 = Tego nie można zrobić w trybie szkoleniowym.
    .remedy = Uruchom Okienko w zwykłym trybie.
HOME-11 = Dziennik został naruszony przy wpisie { $entry }.
    .remedy = Zostaw folder bez zmian i powiadom inspektora ochrony danych.
HOME-12 = Działanie przerwano przed końcem.
    .remedy = W razie potrzeby uruchom je ponownie.
HOME-13 = Ten element nie jest już otwarty.
    .remedy = Otwórz go ponownie.
HOME-14 = W Okienku wystąpił błąd wewnętrzny.
    .remedy = Spróbuj ponownie; jeśli błąd wraca, zapisz zgłoszenie problemu i przekaż je osobie opiekującej się programem.
HOME-15 = Okienko zakończyło pracę w trakcie tej czynności, więc jej wynik nie został zapisany.
    .remedy = Wykonaj ją ponownie, jeśli jest potrzebna.
HOME-16 = Ta zmiana nie dotarła do P1.
    .remedy = Wykonaj ją ponownie, jeśli jest potrzebna.
HOME-17 = Nie wiadomo jeszcze, czy P1 przyjął { $count ->
        [one] jedną zmianę
        [few] { $count } zmiany
       *[many] { $count } zmian
    } w indeksie.
    .remedy = Otwarte Okienko samo to sprawdzi, gdy P1 odpowie, o ile konto autora jest włączone; w innym razie uruchom okienko-cli edm settle.
HOME-18 = W trakcie tej czynności zmieniono środowisko P1, więc została zatrzymana.
    .remedy = Zaległa praca czeka na powrót swojego środowiska; nową czynność zacznij od początku.
HOME-19 = W bazie danych stanowiska nie da się odczytać { $count ->
        [one] jednego zapisu
       *[many] { $count } zapisów
    } (konta, zamówienia, zmiany zbiorcze lub komunikaty audytu).
    .remedy = Reszta działa. Sprawdź, czego brakuje, i w razie potrzeby odtwórz kopię zapasową w pustym folderze.
HOME-20 = Twoja zmiana w indeksie z { $time } nie dotarła do P1 (dokument { $document }).
    .remedy = Wykonaj ją ponownie, jeśli jest potrzebna. Ostrzeżenie zniknie wtedy albo po tygodniu.

## Staff

USER-01 = Login lub hasło jest błędne.
    .remedy = Sprawdź klawisz Caps Lock i spróbuj ponownie albo poproś administratora o nowe hasło.
USER-02 = Było zbyt wiele błędnych prób.
    .remedy = Odczekaj { $seconds } s i spróbuj ponownie.
USER-03 = To konto jest wyłączone.
    .remedy = Poproś administratora o jego włączenie.
USER-04 = Nikt nie jest zalogowany albo konto zostało zmienione.
    .remedy = Zaloguj się ponownie.
USER-05 = P1 nie pozwala na to w roli { $role }.
    .remedy = Przełącz się na inną swoją rolę albo poproś osobę z odpowiednią rolą.
USER-06 = To może zrobić tylko administrator.
    .remedy = Poproś administratora o zalogowanie się.
USER-07 = Asystent musi działać w imieniu lekarza, dentysty lub felczera.
    .remedy = Wybierz tę osobę na górnym pasku albo opcją --acting-for.
USER-08 = Hasło jest za krótkie.
    .remedy = Użyj co najmniej { $least } znaków.
USER-09 = To nie może być login.
    .remedy = Użyj do 64 liter, cyfr, kropek, myślników, podkreśleń lub znaków @, bez spacji.
USER-10 = Login { $login } jest już zajęty.
    .remedy = Wybierz inny.
USER-11 = Nie ma tu takiej osoby lub roli.
    .remedy = Sprawdź login i rolę na liście personelu.
USER-12 = Nie zostałby żaden aktywny administrator.
    .remedy = Najpierw nadaj komuś uprawnienia administratora.
USER-13 = Kod odzyskiwania jest błędny albo ten login nie należy do administratora.
    .remedy = Przepisz dokładnie najnowszy kod; każdy działa tylko raz.
USER-14 = Potrzebny jest login lub hasło, a nie ma terminala, w którym można o nie zapytać.
    .remedy = Ustaw zmienną środowiskową { $variable }.

## What was typed

DATA-01 = Brakuje wymaganej wartości.
    .remedy = Uzupełnij ją.
DATA-02 = To nie jest numer PESEL.
    .remedy = Wpisz 11 cyfr; spacje i myślniki są dozwolone.
DATA-03 = Cyfra kontrolna numeru się nie zgadza.
    .remedy = Sprawdź, czy nie ma literówki, i potwierdź numer tylko wtedy, gdy na pewno jest poprawny.
DATA-04 = To nie jest numer prawa wykonywania zawodu (NPWZ).
    .remedy = Wpisz go tak, jak w dokumencie, albo podaj PESEL tej osoby.
DATA-05 = To nie jest numer księgi rejestrowej tego rodzaju podmiotu.
    .remedy = Przepisz 12 cyfr z rejestru RPWDL i sprawdź izbę.
DATA-06 = To nie jest kod miejsca udzielania świadczeń.
    .remedy = Wpisz dwie cyfry jednostki albo trzy cyfry komórki, na przykład 001.
DATA-07 = To nie jest identyfikator.
    .remedy = Numer dokumentu może mieć litery i cyfry; pełny identyfikator to OID, dwukropek i numer.
DATA-08 = To nie jest OID.
    .remedy = Wpisz liczby rozdzielone kropkami, na przykład 2.16.840.1.113883.3.4424.2.7.999.
DATA-09 = W P1 nie ma takiej roli.
    .remedy = Użyj jednej z ról: LEK, FEL, LEKD, PIEL, POL, FARM, RAT, PROF, PADM, ASYS, FIZJO, DIAG, HIGSZKOL.
DATA-10 = To nie jest data.
    .remedy = Wpisz ją jako 21.12.2026 albo 2026-12-21.
DATA-11 = Liczba jest poza zakresem.
    .remedy = Podaj wartość od { $least } do { $most }.
DATA-12 = Polecenie jest niepełne lub nieznane.
    .remedy = Zobacz okienko-cli --help.
DATA-13 = To wymaga potwierdzenia, a go nie udzielono.
    .remedy = Odpowiedz na pytanie albo dodaj --yes.
DATA-14 = Okres kończy się, zanim się zaczyna.
    .remedy = Popraw jedną z dwóch dat.
DATA-15 = Data urodzenia zapisana w tym numerze PESEL nie istnieje.
    .remedy = Sprawdź, czy nie ma literówki, i potwierdź numer tylko wtedy, gdy na pewno jest poprawny.

## Files

FILE-01 = Nie można odczytać pliku { $file }.
    .remedy = Sprawdź, czy istnieje i czy masz do niego dostęp.
FILE-02 = Plik { $file } przekracza limit { $limit ->
        [list_rows] 10 000 wierszy
        [row_size] 1 MiB lub 16 384 kolumn w wierszu
        [cell_size] 1 MiB w komórce
        [cell_letters] 32 767 znaków w komórce
        [key_rounds] 10 000 000 iteracji
        [zip_files] 64 pliki w archiwum
       *[other] { $limit }
    }.
    .remedy = Sprawdź, czy to właściwy plik, albo go podziel.
FILE-03 = Nie można zapisać w miejscu { $path }.
    .remedy = Wybierz miejsce, w którym możesz zapisywać, i zamknij program, który ma ten plik otwarty.
FILE-04 = Dysk jest pełny.
    .remedy = Zwolnij miejsce lub wybierz inny dysk i spróbuj ponownie.
FILE-05 = Plik { $file } nie jest tabelą, którą Okienko potrafi odczytać.
    .remedy = Zapisz go jako CSV lub XLSX, bez hasła.
FILE-06 = Cudzysłów otwarty w wierszu { $row } nie został zamknięty, więc reszty pliku nie da się pewnie odczytać.
    .remedy = Popraw ten wiersz albo pobierz plik ponownie.
FILE-07 = Wynik nadpisałby plik źródłowy.
    .remedy = Wybierz inną nazwę.
FILE-08 = System nie zdołał otworzyć pliku.
    .remedy = Sprawdź, czy plik nadal istnieje i czy jest zainstalowany program do jego obsługi.
FILE-09 = Plik { $file } jest pusty.
    .remedy = Zapisz lub zeskanuj dokument jeszcze raz.
FILE-10 = Lista ma identyfikatory w kilku kolumnach, a odczytać można tylko jedną.
    .remedy = Wpisz po jednym identyfikatorze w wierszu albo nadaj ich kolumnie nagłówek.

## Settings

SETUP-01 = Plik konfiguracyjny ma błąd w wierszu { $line }.
    .remedy = Popraw go zgodnie z opisem poniżej; niczego nie zmieniono.
SETUP-02 = Plik konfiguracyjny ma nieznany klucz { $key } w wierszu { $line }.
    .remedy = Sprawdź pisownię; niczego nie zmieniono.
SETUP-03 = Profil środowiska nie ma klucza { $key }.
    .remedy = Użyj klucza z listy w docs/protocol.md.
SETUP-04 = Wartość { $key } jest nieprawidłowa.
    .remedy = Użyj postaci: { $expected }.
SETUP-05 = To nie jest adres serwera proxy.
    .remedy = Wpisz go jako http://host:port, a ewentualny login podaj w osobnych polach.
SETUP-06 = Ustawienie { $setting } jest zablokowane dla całego komputera.
    .remedy = Zostaw je bez zmian albo poproś informatyka o zmianę pliku ustawień komputera.
SETUP-07 = Nie można użyć pliku ustawień komputera { $file }.
    .remedy = Informatyk powinien go poprawić według poniższego opisu.
SETUP-08 = Plik nie mówi, skąd wziąć hasło ({ $owner }).
    .remedy = Dodaj klucz password_env, a dla serwera proxy proxy_password_env, z nazwą zmiennej środowiskowej, która je zawiera.

## Certificates

CERT-01 = Plik { $file } nie zawiera certyfikatu ani klucza, który Okienko potrafi odczytać.
    .remedy = Wybierz plik .p12, .pfx, .jks, .pem, .cer, .p7b lub .zip otrzymany z CeZ.
CERT-02 = Hasło nie otwiera pliku { $file }.
    .remedy = Wpisz hasło otrzymane razem z tym plikiem; CeZ wysyła je SMS-em.
CERT-03 = Certyfikaty TLS i WSS są zamienione miejscami.
    .remedy = Certyfikat do uwierzytelnienia systemu podaj jako TLS, a do uwierzytelnienia danych jako WSS.
CERT-04 = Ten sam certyfikat podano jako TLS i jako WSS.
    .remedy = P1 wystawia dwa różne certyfikaty: dodaj drugi.
CERT-05 = Certyfikat { $file } wygasł { $date }.
    .remedy = Użyj odnowionego albo przygotuj wniosek w Administracji, w części Certyfikaty.
CERT-06 = Certyfikat { $file } nie jest jeszcze ważny: obowiązuje od { $date }.
    .remedy = Dodaj go tego dnia albo popraw datę w komputerze.
CERT-07 = Klucz prywatny nie pasuje do certyfikatu { $file }.
    .remedy = Dodaj klucz, którym złożono wniosek o ten certyfikat.
CERT-08 = Certyfikat { $file } nie ma klucza prywatnego.
    .remedy = Dodaj też plik z kluczem albo wczytaj certyfikat na stanowisku, na którym powstał wniosek.
CERT-09 = Wśród tych plików nie ma certyfikatu { $purpose }.
    .remedy = Dodaj go: P1 wymaga jednego certyfikatu TLS i jednego WSS.
CERT-10 = Z plików nie wynika, który certyfikat to TLS, a który WSS.
    .remedy = Wskaż, który jest który, i pomiń pozostałe.
CERT-11 = Tego klucza prywatnego nie można użyć.
    .remedy = P1 wymaga klucza RSA o długości co najmniej 2048 bitów.
CERT-12 = Certyfikat { $purpose } wygasa { $date }.
    .remedy = Przygotuj teraz wniosek o odnowienie w Administracji, w części Certyfikaty.
CERT-13 = Certyfikat { $file } służy do { $actual }, a podano go jako { $given }.
    .remedy = Dodaj w jego miejsce drugi certyfikat.

## The connection

NET-01 = Nie można odnaleźć adresu { $host }.
    .remedy = Sprawdź połączenie z internetem, ustawienia DNS i sam adres.
NET-02 = Serwer { $host } nie odpowiada.
    .remedy = Sprawdź połączenie z internetem i zaporę albo spróbuj później: P1 może mieć przerwę.
NET-03 = Odpowiedź nie nadeszła na czas.
    .remedy = Spróbuj ponownie za chwilę.
NET-04 = Połączenie zostało zerwane.
    .remedy = Spróbuj ponownie; jeśli to się powtarza, uruchom test połączenia.
NET-05 = Serwer proxy wymaga logowania albo odrzucił podane dane.
    .remedy = Wpisz login i hasło do proxy w Administracji, w części Połączenie.
NET-06 = Serwer proxy nie przepuszcza połączenia.
    .remedy = Sprawdź jego adres i poproś opiekuna sieci o dopuszczenie adresów P1.
NET-07 = Certyfikat serwera pochodzi od wystawcy, któremu Okienko nie ufa: { $issuer ->
        [unknown] nieznany
       *[other] { $issuer }
    }.
    .remedy = Jeśli to antywirus lub zapora, wyłącz skanowanie HTTPS dla P1; jeśli to urząd certyfikacji CeZ, dodaj go do zaufanych.
NET-08 = Certyfikat serwera wystawiono dla innego adresu.
    .remedy = Sprawdź adres w ustawieniach oraz to, czy sieć nie wyświetla strony logowania.
NET-09 = Certyfikat serwera wygasł albo nie jest jeszcze ważny.
    .remedy = Sprawdź datę w komputerze; jeśli jest dobra, powiadom właściciela serwera.
NET-10 = Serwer odrzucił certyfikat TLS placówki.
    .remedy = Sprawdź, czy jest ważny, czy dotyczy tego środowiska i czy nie zamieniono go z certyfikatem WSS.
NET-11 = Serwer oferuje tylko starsze szyfry (CBC lub statyczne RSA), których wbudowany TLS nie obsługuje.
    .remedy = Administrator może przełączyć to środowisko na systemowy TLS w Administracji, w części Połączenie.
NET-12 = Serwer prosi o certyfikat placówki przez renegocjację, której wbudowany TLS nie obsługuje.
    .remedy = Administrator może przełączyć to środowisko na systemowy TLS w Administracji, w części Połączenie.
NET-13 = Nie udało się nawiązać bezpiecznego połączenia.
    .remedy = Sprawdź adres i port, a potem uruchom test połączenia; jeśli są poprawne, administrator może wypróbować systemowy TLS.
NET-14 = Zegar komputera różni się od zegara serwera o { $seconds } s, a P1 odrzuca komunikaty z błędnym czasem.
    .remedy = Włącz automatyczne ustawianie czasu i sprawdź strefę czasową.

## P1's answers

P1-01 = P1 nie przyjął podpisu placówki (HTTP { $status }).
    .remedy = Uruchom test połączenia; sprawdź numer placówki, certyfikat WSS i zegar.
P1-02 = P1 nie przyjął wartości wysłanej jako { $claim }.
    .remedy = Poproś administratora o sprawdzenie twojej roli, numeru i miejsca pracy.
P1-03 = P1 odmówił dostępu.
    .remedy = Sprawdź, czy twoja rola i konto placówki w P1 na to pozwalają.
P1-04 = P1 odrzucił żądanie (HTTP { $status }).
    .remedy = Przeczytaj jego komunikat poniżej; jeśli nie pomoże, zapisz zgłoszenie problemu dla CeZ.
P1-05 = Usługa chwilowo nie działa (HTTP { $status }).
    .remedy = Spróbuj ponownie za kilka minut.
P1-06 = P1 prosi o ograniczenie liczby żądań.
    .remedy = Odczekaj minutę i spróbuj ponownie.
P1-07 = Usługa odrzuciła komunikat.
    .remedy = Przeczytaj jej odpowiedź poniżej i uruchom test połączenia.
P1-08 = Rejestr dokumentów odrzucił żądanie.
    .remedy = Przeczytaj jego odpowiedź poniżej; jeśli nie pomoże, zapisz zgłoszenie problemu dla CeZ.
P1-09 = Odpowiedź jest inna, niż oczekiwało Okienko.
    .remedy = Sprawdź, czy zamiast P1 nie odpowiada proxy lub zapora, a potem zapisz zgłoszenie problemu.
P1-10 = Odpowiedź przekracza limit: { $limit ->
        [entry_size] 4 MiB w jednym wpisie
        [registry_entries] 100 000 wpisów
        [nesting] 256 poziomów zagnieżdżenia
        [pages] 100 stron
       *[other] { $limit }
    }.
    .remedy = Zawęź zapytanie, na przykład do krótszego okresu.

## Vaccination proofs

VAC-01 = To nie jest identyfikator szczepienia.
    .remedy = Skopiuj go z programu, w którym zapisano szczepienie.
VAC-02 = Arkusz zaokrąglił ten identyfikator, więc jego ostatnie cyfry przepadły.
    .remedy = Sformatuj kolumnę jako tekst i wpisz identyfikator ponownie ze źródła.
VAC-03 = W P1 nie ma szczepienia o tym identyfikatorze.
    .remedy = Sprawdź identyfikator albo wyszukaj szczepienie po numerze PESEL.
VAC-04 = Potwierdzenie wydaje się dopiero po wszystkich dawkach, a w P1 nie ma ich kompletu.
    .remedy = Wybierz ostatnią dawkę; jeśli została podana, sprawdź, czy zapisano ją w P1.
VAC-05 = Szczepienie nie zostało podpisane elektronicznie.
    .remedy = Poproś osobę, która je wykonała, o podpisanie wpisu i spróbuj ponownie.
VAC-06 = P1 nie udostępnił listy szczepień tego pacjenta.
    .remedy = Wpisz identyfikator szczepienia; ten sposób nie zależy od listy.
VAC-07 = Kod QR nie otwiera się kluczem CeZ, więc nie zostanie wydrukowany.
    .remedy = Poproś administratora o sprawdzenie, czy klucz jest aktualny.
VAC-08 = Kod QR nie zgadza się z polem { $field } potwierdzenia, więc nie zostanie wydrukowany.
    .remedy = Spróbuj ponownie; jeśli błąd wraca, zapisz zgłoszenie problemu dla CeZ.
VAC-09 = P1 przysłał więcej danych, niż mieści kod QR.
    .remedy = Zapisz zgłoszenie problemu dla CeZ.
VAC-10 = To potwierdzenie straciło ważność { $date }.
    .remedy = Poinformuj pacjenta; nadal można je wydrukować z adnotacją o utracie ważności.
VAC-11 = P1 przysłał kod w postaci, której Okienko nie zna, więc drukuje go bez zmian.
    .remedy = Przed wydaniem sprawdź, czy daje się zeskanować.
VAC-12 = Na liście nie ma identyfikatorów.
    .remedy = Umieść po jednym identyfikatorze w każdym wierszu.
VAC-13 = Plik { $file } nie zawiera klucza publicznego RSA.
    .remedy = Wybierz klucz lub certyfikat CeZ w formacie PEM albo DER.
PRINT-01 = Nie wybrano drukarki albo w tym systemie nie ma usługi CUPS.
    .remedy = Wybierz drukarkę albo drukuj przez okno systemowe.
PRINT-02 = Drukarka { $printer } nie wydrukowała dokumentu, a zadanie wycofano.
    .remedy = Sprawdź, czy jest włączona, ma papier i nie jest wstrzymana, po czym wydrukuj ponownie.

## Reports

REP-01 = W twoim katalogu nie ma raportu { $code }.
    .remedy = Wybierz raport z listy.
REP-02 = Ten raport nie jest już udostępniany.
    .remedy = Wybierz aktywny raport.
REP-03 = Raport nie jest dostępny w tym formacie.
    .remedy = Wybierz jeden z formatów: { $offered }.
REP-04 = Raport nie ma parametru { $name }.
    .remedy = Użyj jego parametrów: { $known }.
REP-05 = Parametr „{ $name }” jest wymagany.
    .remedy = Podaj jego wartość.
REP-06 = Parametr „{ $name }” nie przyjmuje tej wartości albo tylu wartości.
    .remedy = Wybierz spośród: { $offered }.
REP-07 = Wartość parametru „{ $name }” ma inną postać, niż wymaga P1.
    .remedy = Popraw ją.
REP-08 = Raport nie jest jeszcze gotowy.
    .remedy = Zamówienie jest zapisane: spróbuj później, a nie zostanie złożone drugi raz.
REP-09 = P1 nie zdołał wygenerować raportu.
    .remedy = Zamów go ponownie; jeśli znów się nie uda, zapisz zgłoszenie problemu dla CeZ.
REP-10 = P1 nie przechowuje już tego raportu albo nie ma raportu o tym identyfikatorze.
    .remedy = Zamów go ponownie.
REP-11 = Nie ma zestawu miesięcznego „{ $name }”.
    .remedy = Wybierz zestaw z listy.
REP-12 = Ten raport zawiera dane osobowe.
    .remedy = Przechowuj go tam, gdzie mają dostęp tylko upoważnione osoby, i nie wysyłaj go bez szyfrowania.
REP-13 = Zamówienie wysłano { $count ->
        [one] raz
       *[many] { $count } razy
    }, a P1 go nie przyjął, więc nie będzie już ponawiane.
    .remedy = Zamów raport ponownie, gdy P1 będzie działać.

## Documents

EDM-01 = Dostęp w trybie ratowania życia wymaga podania powodu.
    .remedy = Napisz krótko, dlaczego życie pacjenta jest zagrożone; powód trafi do dziennika.
EDM-02 = Lista jest niepełna: istnieją dokumenty, do których nie masz dostępu.
    .remedy = Poproś pacjenta o udzielenie zgody w Internetowym Koncie Pacjenta.
EDM-03 = Rejestr nie pokazuje ci aktualnego dokumentu o tym identyfikatorze.
    .remedy = Sprawdź identyfikator i pacjenta; dokument mógł zostać anulowany albo nie masz do niego dostępu.
EDM-04 = Tego dokumentu nie można pobrać elektronicznie.
    .remedy = Poproś o niego placówkę, która go przechowuje: { $custodian }.
EDM-05 = P1 nie podał adresu repozytorium { $repository }.
    .remedy = Poproś o adres podmiot, który przechowuje dokument; administrator może go wpisać do książki adresowej repozytoriów.
EDM-06 = Adres repozytorium, { $address }, nie jest publicznym adresem HTTPS, więc nie zostanie użyty.
    .remedy = Poproś właściciela repozytorium o jego poprawienie.
EDM-07 = Repozytorium nie wydało dokumentu.
    .remedy = Przeczytaj jego odpowiedź poniżej, a jeśli nie pomoże, zwróć się do placówki przechowującej dokument.
EDM-08 = Dokument różni się od opisu w indeksie P1, więc nie zostanie pokazany.
    .remedy = Spróbuj ponownie; jeśli błąd wraca, powiadom placówkę przechowującą dokument.
EDM-09 = Ten dokument dotyczy innego pacjenta niż wyszukiwany.
    .remedy = Nie opieraj się na nim i powiadom jego autora.
EDM-10 = Dokument ma podpis elektroniczny, którego Okienko nie weryfikuje.
    .remedy = Jeśli potrzebujesz pewności, zapisz go i sprawdź w programie do weryfikacji podpisów.
EDM-11 = To nie jest dokument medyczny (HL7 CDA), który Okienko potrafi odczytać.
    .remedy = Sprawdź, czy to właściwy i kompletny plik.
EDM-12 = P1 odrzucił komunikat audytu o pobraniu dokumentu; komunikat został zachowany.
    .remedy = Administrator znajdzie powód w Administracji, w karcie Audyt P1; po wyjaśnieniu z CeZ wyśle komunikat ponownie stamtąd albo poleceniem okienko-cli audit flush.
EDM-13 = Na wysłanie do P1 { $count ->
        [one] czeka jeden komunikat
        [few] czekają { $count } komunikaty
       *[many] czeka { $count } komunikatów
    } audytu.
    .remedy = Są zapisane i zostaną wysłane ponownie; jeśli nie znikną, uruchom test połączenia.
EDM-14 = Ten dokument został zastąpiony lub anulowany.
    .remedy = Nie opieraj się na nim; poszukaj na liście jego aktualnej wersji.
EDM-15 = Indeks w P1 nie zawiera skrótu tego dokumentu, więc nie dało się sprawdzić jego treści.
    .remedy = Jeśli coś budzi wątpliwości, zapytaj podmiot, który go przechowuje.
EDM-16 = Nie udało się skorzystać z repozytorium pod adresem { $address }; to nie jest awaria P1.
    .remedy = Spróbuj później; jeśli błąd się powtórzy, przekaż poniższą przyczynę podmiotowi, który przechowuje dokument.
EDM-17 = Ten komunikat audytu powstał w innym środowisku P1, więc nie zostanie wysłany do bieżącego.
    .remedy = Aby go wysłać, wróć do tamtego środowiska.
EDM-18 = Załączniki po rozpakowaniu przekraczają limit 128 MiB, więc nie wszystkie są pokazane.
    .remedy = Poproś autora dokumentu o brakujące.
EDM-19 = To nie jest adres repozytorium.
    .remedy = Wpisz cały adres HTTPS; w środowiskach P1 musi to być adres publiczny.
EDM-20 = Ten dokument dotyczy więcej niż jednego pacjenta.
    .remedy = Zanim się na nim oprzesz, sprawdź, kogo dotyczy każda z części.

## Indexing documents

IDX-01 = W indeksie brakuje wymaganych danych: { $fields }.
    .remedy = Uzupełnij je; niczego nie wysłano.
IDX-02 = Nie podano własnego węzła OID placówki.
    .remedy = Administrator powinien wpisać go w Administracji, w części Placówka; węzeł nadaje CeZ.
IDX-03 = Wartość pola { $field } jest za długa dla rejestru.
    .remedy = Skróć ją; niczego nie wysłano.
IDX-04 = W rejestrze jest już inny lub anulowany dokument o tym identyfikatorze.
    .remedy = Nadaj dokumentowi nowy identyfikator, a jeśli poprawia poprzedni, zaindeksuj go jako zastępujący.
IDX-05 = P1 nie zna tego zdarzenia medycznego.
    .remedy = Najpierw wyślij zdarzenie ze swojego systemu gabinetowego, a potem sprawdź tutaj jego identyfikator.
IDX-06 = P1 odrzucił czas wysyłki.
    .remedy = Ustaw poprawnie zegar komputera: może różnić się od zegara P1 najwyżej o 15 minut.
IDX-07 = Ktoś zmienił ten indeks po tym, jak go odczytano, więc twoja zmiana nie została zapisana.
    .remedy = Wyszukaj go ponownie, obejrzyj aktualną wersję i powtórz zmianę, jeśli nadal jest potrzebna.
IDX-08 = Odpowiedź zaginęła i nie udało się sprawdzić, czy P1 zapisał zmianę.
    .remedy = Powtórz to później: Okienko najpierw sprawdza rejestr, więc nic nie zapisze się dwa razy.
IDX-09 = W profilu nie ma adresu zadań hurtowych P1, więc dokumenty są zmieniane po kolei.
    .remedy = Wynik jest ten sam; gdy CeZ poda adresy, administrator może ustawić task_path i task_query_path.
IDX-10 = To nie jest identyfikator dokumentu.
    .remedy = Wpisz OID, a po znaku ^ numer, jeśli jest, na przykład 2.16.840.1.113883.3.4424.2.7.999.2.1^15.
IDX-12 = Odpowiedź zaginęła, więc nie wiadomo, czy P1 utworzył kolejne repozytorium.
    .remedy = Zanim spróbujesz ponownie, zapytaj CeZ, jakie repozytoria ma placówka.
IDX-13 = Ten kod nie ma postaci, którą przyjmuje rejestr.
    .remedy = Zapisz go na wzór { $example }; niczego nie wysłano.
IDX-14 = Data dokumentu jest z przyszłości.
    .remedy = Popraw ją albo ustaw właściwą datę w komputerze.
IDX-15 = Dokument wskazuje innego pacjenta niż podany w indeksie.
    .remedy = Sprawdź plik i numer pacjenta: po pomyłce dokument trafi do cudzej dokumentacji.
IDX-16 = Dostępność tego dokumentu zmieniono później i obowiązuje nowsza zmiana.
    .remedy = Nie trzeba nic robić, chyba że potrzebna jest starsza zmiana: wtedy wykonaj ją ponownie.
IDX-17 = Plik zmienił się po wypełnieniu jego opisu, więc nic nie zostało wysłane.
    .remedy = Zacznij od nowa i wybierz plik jeszcze raz.

## The e-Profil

EPP-01 = Nie wczytano opisu operacji e-Profilu.
    .remedy = Administrator powinien pobrać plik OpenAPI ze strony CeZ dla integratorów i go wczytać.
EPP-02 = To nie jest opis OpenAPI 3, który Okienko potrafi odczytać.
    .remedy = Wybierz plik JSON lub YAML z CeZ w opublikowanej postaci.
EPP-03 = Opis definiuje { $reference } wyłącznie przez samego siebie.
    .remedy = Uzyskaj poprawiony plik z CeZ.
EPP-04 = W opisie nie ma takiej operacji albo nie jest ona udostępniona.
    .remedy = Wybierz jedną z: { $known }.
EPP-05 = Ta operacja zmienia dane.
    .remedy = Okienko tylko odczytuje e-Profil; użyj do niej innego programu.
EPP-06 = Okienko nie potrafi wykonać tej operacji.
    .remedy = Przyczyna jest poniżej; pozostałe operacje działają bez niej.
EPP-07 = Nie masz dostępu do e-Profilu tego pacjenta.
    .remedy = Dostęp daje deklaracja POZ pacjenta, jego zgoda w Internetowym Koncie Pacjenta albo potwierdzona przez niego autoryzacja w P1.
EPP-08 = Operacja nie ma parametru { $name }.
    .remedy = Użyj jej parametrów: { $known }.
EPP-09 = Ta operacja przyjmuje sam numer, który zostałby odczytany jako czyjś PESEL.
    .remedy = Nie można jej użyć dla pacjenta bez numeru PESEL.
EPP-10 = Opis nie zawiera żadnych operacji, więc go nie zaimportowano.
    .remedy = Wybierz pełny plik z CeZ; dotychczasowy opis, jeśli był, nadal działa.
EPP-11 = Parametr { $name } wskazuje inną osobę niż wybrany pacjent.
    .remedy = Pomiń go: wypełniają go dane pacjenta.
