//! The invented clinic. Every surname says that it is test data.

pub struct Clinic {
    pub name: &'static str,
    pub id: &'static str,
    pub workplace: &'static str,
    pub oid_node: &'static str,
}

pub const CLINIC: Clinic = Clinic {
    name: "Przychodnia Testowa",
    id: "2.16.840.1.113883.3.4424.2.3.1:000000012345",
    workplace: "2.16.840.1.113883.3.4424.2.3.3:000000012345-001",
    oid_node: "2.16.840.1.113883.3.4424.2.7.999",
};

pub(crate) const PESEL_ROOT: &str = "2.16.840.1.113883.3.4424.1.1.616";

pub struct StaffMember {
    pub login: &'static str,
    pub given_name: &'static str,
    pub family_name: &'static str,
    pub role: &'static str,
    pub id: &'static str,
    pub admin: bool,
}

const fn staff(
    login: &'static str,
    name: [&'static str; 2],
    role: &'static str,
    id: &'static str,
) -> StaffMember {
    StaffMember {
        login,
        given_name: name[0],
        family_name: name[1],
        role,
        id,
        admin: false,
    }
}

pub const STAFF: &[StaffMember] = &[
    StaffMember {
        admin: true,
        ..staff(
            "lekarz",
            ["Ewa", "Testowa"],
            "LEK",
            "2.16.840.1.113883.3.4424.1.6.2:5425740",
        )
    },
    staff(
        "pielegniarka",
        ["Anna", "Próbna"],
        "PIEL",
        "2.16.840.1.113883.3.4424.1.6.3:9900001P",
    ),
    staff(
        "rozliczenia",
        ["Piotr", "Przykładowy"],
        "PADM",
        "2.16.840.1.113883.3.4424.1.1.616:85050599973",
    ),
    staff(
        "asystent",
        ["Ola", "Ćwiczebna"],
        "ASYS",
        "2.16.840.1.113883.3.4424.1.1.616:90050599984",
    ),
];

pub struct Patient {
    pub pesel: &'static str,
    pub given_names: &'static str,
    pub family_name: &'static str,
    /// A word for what this patient shows a trainee.
    pub case: &'static str,
}

impl Patient {
    /// Whether they have chosen the clinic for primary care, which opens their records to it.
    pub(crate) fn has_declared(&self) -> bool {
        matches!(self.case, "complete" | "many_documents")
    }

    /// The first day of the period whose documents they have opened to the clinic.
    pub(crate) fn consents_since(&self) -> Option<&'static str> {
        (self.case == "cyrillic").then_some("20260101")
    }
}

const fn patient(
    pesel: &'static str,
    given: &'static str,
    family: &'static str,
    case: &'static str,
) -> Patient {
    Patient {
        pesel,
        given_names: given,
        family_name: family,
        case,
    }
}

pub const PATIENTS: &[Patient] = &[
    patient("80010199914", "Józef Błażej", "Ćwiczebny", "complete"),
    patient("92022999929", "Żaneta", "Testowa", "dose_missing"),
    patient("05231599936", "Łukasz", "Próbny", "not_signed"),
    patient("75070499948", "Олександра Анастасія", "Тестова", "cyrillic"),
    patient("61113099954", "Zdzisław", "Przykładowy", "expired"),
    patient(
        "44121299961",
        "Helena",
        "Testowa-Archiwalna",
        "many_documents",
    ),
];
