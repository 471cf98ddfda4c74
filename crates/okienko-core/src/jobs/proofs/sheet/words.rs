use crate::Language;

pub(super) struct Words {
    pub(super) title: &'static str,
    pub(super) subtitle: &'static str,
    pub(super) holder: &'static str,
    pub(super) birthday: &'static str,
    pub(super) vaccine: &'static str,
    pub(super) issued: &'static str,
    pub(super) valid_until: &'static str,
    pub(super) id: &'static str,
    pub(super) expired: &'static str,
    pub(super) not_real: &'static str,
    pub(super) scanning_title: &'static str,
    pub(super) scanning: &'static str,
    pub(super) origin_title: &'static str,
    pub(super) origin: &'static str,
    pub(super) card: &'static str,
}

impl Words {
    pub(super) fn of(language: Language) -> &'static Self {
        language.pick(&POLISH, &ENGLISH)
    }
}

const POLISH: Words = Words {
    title: "Potwierdzenie szczepienia",
    subtitle: "przeciw COVID-19",
    holder: "Imiona i pierwsza litera nazwiska",
    birthday: "Dzień i miesiąc urodzenia",
    vaccine: "Szczepionka",
    issued: "Data wydania",
    valid_until: "Ważne do",
    id: "Identyfikator szczepienia",
    expired: "UTRACIŁO WAŻNOŚĆ",
    not_real: "dane testowe, wydruk nieważny",
    scanning_title: "Co ujawnia zeskanowanie kodu",
    scanning: "Osoba skanująca kod pozna imiona, pierwszą literę nazwiska, dzień i miesiąc urodzenia, szczepionkę, \
        identyfikator szczepienia oraz daty wydania i ważności. Kod nie zawiera numeru PESEL ani pełnego nazwiska.",
    origin_title: "Skąd pochodzi ten wydruk",
    origin: "Kod i dane wydał system P1, a wydruk przygotowała placówka. To nie jest dokument urzędowy ani unijny certyfikat COVID.",
    card: "Karta do portfela: wytnij wzdłuż ramki i złóż na przerywanej linii.",
};

const ENGLISH: Words = Words {
    title: "Proof of vaccination",
    subtitle: "against COVID-19",
    holder: "Given names and surname initial",
    birthday: "Day and month of birth",
    vaccine: "Vaccine",
    issued: "Issued",
    valid_until: "Valid until",
    id: "Vaccination id",
    expired: "EXPIRED",
    not_real: "test data, not valid",
    scanning_title: "What scanning the code discloses",
    scanning: "Whoever scans the code learns the given names, the surname's initial, the day and month of birth, the vaccine, \
        the vaccination's id and the dates of issue and expiry. It holds no PESEL number and no full surname.",
    origin_title: "Where this printout comes from",
    origin: "Poland's P1 system issued the code and the data, and the clinic printed them. This is neither an official \
        document nor the EU Digital COVID Certificate.",
    card: "Wallet card: cut along the frame and fold on the dashed line.",
};
