//! The invented clinic, its staff and its patients. Every surname says that it is test data.

use jiff::civil::{Date, date};

/// The OID under which a PESEL is an identifier.
pub(crate) const PESEL_ROOT: &str = "2.16.840.1.113883.3.4424.1.1.616";

/// A provider as P1 knows it. Identifiers are written `root:extension`.
pub struct Clinic {
    pub name: &'static str,
    /// Its entry in the register of providers.
    pub id: &'static str,
    /// The organisational cell in which its staff work.
    pub workplace: &'static str,
    /// The OID under which it numbers its own documents and events.
    pub oid_node: &'static str,
}

/// A person who works at the clinic.
pub struct StaffMember {
    pub login: &'static str,
    pub given_name: &'static str,
    pub family_name: &'static str,
    /// P1's code for their role, such as `LEK`.
    pub role: &'static str,
    /// Their licence number or PESEL, written `root:extension`.
    pub id: &'static str,
    /// Whether they administer the workstation.
    pub admin: bool,
}

/// A person whom the sandbox has records of.
pub struct Patient {
    pub pesel: &'static str,
    pub given_names: &'static str,
    pub family_name: &'static str,
    /// A word for what this patient shows a trainee.
    pub case: &'static str,
}

/// The only provider that has an account in the sandbox.
pub const CLINIC: Clinic = Clinic {
    name: "Przychodnia Testowa",
    id: "2.16.840.1.113883.3.4424.2.3.1:000000012345",
    workplace: "2.16.840.1.113883.3.4424.2.3.3:000000012345-001",
    oid_node: "2.16.840.1.113883.3.4424.2.7.999",
};

/// The clinic's staff. The first is its administrator.
pub const STAFF: &[StaffMember] = &[
    StaffMember {
        login: "lekarz",
        given_name: "Ewa",
        family_name: "Testowa",
        role: "LEK",
        id: "2.16.840.1.113883.3.4424.1.6.2:5425740",
        admin: true,
    },
    StaffMember {
        login: "pielegniarka",
        given_name: "Anna",
        family_name: "Próbna",
        role: "PIEL",
        id: "2.16.840.1.113883.3.4424.1.6.3:9900001P",
        admin: false,
    },
    StaffMember {
        login: "rozliczenia",
        given_name: "Piotr",
        family_name: "Przykładowy",
        role: "PADM",
        id: "2.16.840.1.113883.3.4424.1.1.616:85050599973",
        admin: false,
    },
    StaffMember {
        login: "asystent",
        given_name: "Ola",
        family_name: "Ćwiczebna",
        role: "ASYS",
        id: "2.16.840.1.113883.3.4424.1.1.616:90050599984",
        admin: false,
    },
];

/// The patients. Their order is fixed, because the ids of doses and documents follow from it.
pub const PATIENTS: &[Patient] = &[
    Patient {
        pesel: "80010199914",
        given_names: "Józef Błażej",
        family_name: "Ćwiczebny",
        case: "complete",
    },
    Patient {
        pesel: "92022999929",
        given_names: "Żaneta",
        family_name: "Testowa",
        case: "dose_missing",
    },
    Patient {
        pesel: "05231599936",
        given_names: "Łukasz",
        family_name: "Próbny",
        case: "not_signed",
    },
    Patient {
        pesel: "75070499948",
        given_names: "Олександра Анастасія",
        family_name: "Тестова",
        case: "cyrillic",
    },
    Patient {
        pesel: "61113099954",
        given_names: "Zdzisław",
        family_name: "Przykładowy",
        case: "expired",
    },
    Patient {
        pesel: "44121299961",
        given_names: "Helena",
        family_name: "Testowa-Archiwalna",
        case: "many_documents",
    },
];

impl Clinic {
    /// The number of the clinic's book in the register of providers.
    pub(crate) fn book_number(&self) -> &'static str {
        self.id.rsplit(':').next().unwrap_or_default()
    }
}

impl Patient {
    /// Whether they have chosen the clinic for primary care, which opens their records to it.
    pub(crate) fn has_declared(&self) -> bool {
        matches!(self.case, "complete" | "many_documents")
    }

    /// The first day of the period whose documents they have opened to the clinic, as `YYYYMMDD`.
    pub(crate) fn consents_since(&self) -> Option<&'static str> {
        match self.case {
            "cyrillic" => Some("20260101"),
            _ => None,
        }
    }

    /// The day of birth that their PESEL encodes.
    pub(crate) fn birth_date(&self) -> Date {
        let two_digits = |start: usize| -> i8 {
            let digits = &self.pesel[start..start + 2];
            digits.parse().expect("a PESEL of digits")
        };

        // From the year 2000, 20 is added to the month.
        let coded_month = two_digits(2);
        let century = if coded_month < 20 { 1900 } else { 2000 };
        let year = century + i16::from(two_digits(0));

        date(year, coded_month % 20, two_digits(4))
    }

    /// Whether their PESEL is a woman's, which its tenth digit tells.
    pub(crate) fn is_female(&self) -> bool {
        self.pesel.as_bytes()[9].is_multiple_of(2)
    }
}
