### The printed proof of vaccination.

proof_title = Potwierdzenie szczepienia
proof_subtitle = przeciw COVID-19
proof_holder = Imiona i pierwsza litera nazwiska
proof_birthday = Dzień i miesiąc urodzenia
proof_vaccine = Szczepionka
proof_issued = Data wydania
proof_valid_until = Ważne do
proof_id = Identyfikator szczepienia
proof_expired = UTRACIŁO WAŻNOŚĆ
proof_not_real = dane testowe, wydruk nieważny
proof_scanning_title = Co ujawnia zeskanowanie kodu
proof_scanning = Osoba skanująca kod pozna imiona, pierwszą literę nazwiska, dzień i miesiąc urodzenia, szczepionkę, identyfikator szczepienia oraz daty wydania i ważności. Kod nie zawiera numeru PESEL ani pełnego nazwiska.
proof_origin_title = Skąd pochodzi ten wydruk
proof_origin = Kod i dane wydał system P1, a wydruk przygotowała placówka. To nie jest dokument urzędowy ani unijny certyfikat COVID.
proof_card = Karta do portfela: wytnij wzdłuż ramki i złóż na przerywanej linii.
