use jiff::civil::date;

use super::{ForeignDocument, IdError, Identifier, Oid, Pesel, ProviderKind, Role, Sex};

const P1: &str = "2.16.840.1.113883.3.4424";

fn pesel(text: &str) -> Pesel {
    text.parse().unwrap()
}

/// The identifier written as `branch:extension`, under CeZ's arc.
fn under_p1(text: &str) -> Identifier {
    format!("{P1}.{text}").parse().unwrap()
}

#[test]
fn a_pesel_may_be_typed_with_spaces_and_dashes() {
    for typed in [" 800101 99914 ", "80-01-01-99914", "800101–999\u{a0}14"] {
        assert_eq!(pesel(typed).to_string(), "80010199914");
    }
}

#[test]
fn a_pesel_is_exactly_eleven_digits() {
    for typed in ["", "8001019991", "800101999140", "8OO10199914"] {
        assert_eq!(typed.parse::<Pesel>(), Err(IdError::Pesel), "{typed}");
    }
}

#[test]
fn only_one_last_digit_makes_a_pesel_check_out() {
    for last in 0..10 {
        let number = pesel(&format!("8001019991{last}"));
        let identifier = Identifier::from(number);

        assert_eq!(number.check_digit_matches(), last == 4);
        assert_eq!(identifier.check_digit_matches(), last == 4);
    }
}

#[test]
fn a_pesels_month_carries_its_century() {
    for (start, born) in [
        ("809231", date(1880, 12, 31)),
        ("801231", date(1980, 12, 31)),
        ("002229", date(2000, 2, 29)),
        ("803201", date(2080, 12, 1)),
        ("804101", date(2180, 1, 1)),
        ("806101", date(2280, 1, 1)),
    ] {
        assert_eq!(pesel(&format!("{start}99900")).birth_date(), Some(born));
    }
}

#[test]
fn a_pesel_of_an_impossible_day_has_no_birth_date() {
    for start in ["000229", "801301", "800001", "800100", "999999"] {
        let born = pesel(&format!("{start}99900")).birth_date();
        assert_eq!(born, None, "{start}");
    }
}

#[test]
fn a_pesels_tenth_digit_tells_the_sex() {
    assert_eq!(pesel("80010199914").sex(), Sex::Male);
    assert_eq!(pesel("80010199921").sex(), Sex::Female);
}

#[test]
fn debug_output_hides_the_number() {
    let number = pesel("80010199914");
    let identifier = Identifier::from(number);

    assert_eq!(format!("{number:?}"), "Pesel(…)");
    assert_eq!(format!("{identifier:?}"), format!("{P1}.1.1.616:…"));
}

#[test]
fn only_the_pesel_register_holds_pesels() {
    let polish = under_p1("1.1.616:80010199914");
    let german = under_p1("1.1.276:80010199914");

    assert_eq!(polish.pesel(), Some(pesel("80010199914")));
    assert_eq!(german.pesel(), None);
}

#[test]
fn an_oid_is_numbers_joined_by_dots() {
    assert_eq!(" urn:oid:1.2.3 ".parse::<Oid>().unwrap().as_str(), "1.2.3");

    let too_long = format!("1.{}", "2".repeat(127));
    for text in ["", "1", "1..2", "1.2.", "1.a", too_long.as_str()] {
        assert_eq!(text.parse::<Oid>(), Err(IdError::Oid), "{text}");
    }
}

#[test]
fn an_identifier_reads_in_both_notations_and_is_written_in_one() {
    for text in ["1.2.3:AB/12", "1.2.3# AB/12 "] {
        let identifier: Identifier = text.parse().unwrap();
        assert_eq!(identifier.to_string(), "1.2.3:AB/12");
    }
}

#[test]
fn an_extension_holds_no_separator_of_any_notation() {
    let too_long = "1".repeat(129);

    for extension in ["", "1^2", "1&2", "1#2", "1:2", "1'2", too_long.as_str()] {
        let parsed = format!("1.2.3:{extension}").parse::<Identifier>();
        assert_eq!(parsed, Err(IdError::Identifier), "{extension}");
    }
}

#[test]
fn a_foreign_document_has_the_root_of_its_kind_and_country() {
    let german = |document| Identifier::foreign(document, 276, "X1").unwrap();

    for (document, expected) in [
        (ForeignDocument::NationalId, "1.1.276:X1"),
        (ForeignDocument::IdentityCard, "1.2.276:X1"),
        (ForeignDocument::DrivingLicence, "1.3.276:X1"),
        (ForeignDocument::SeamansBook, "1.5.276:X1"),
    ] {
        assert_eq!(german(document), under_p1(expected));
    }
    assert_eq!(
        german(ForeignDocument::Passport).to_string(),
        "2.16.840.1.113883.4.330.276:X1"
    );
}

#[test]
fn a_country_has_a_code_of_up_to_three_digits() {
    for country in [0, 1000] {
        let passport = Identifier::foreign(ForeignDocument::Passport, country, "X1");
        assert_eq!(passport, Err(IdError::Country));
    }
}

#[test]
fn staff_are_found_in_their_professions_register_or_by_pesel() {
    for (role, typed, expected) in [
        (Role::Pharmacist, "12345678", "1.6.1:12345678"),
        (Role::Dentist, "542 57 40", "1.6.2:5425740"),
        (Role::Midwife, "1234567a", "1.6.3:1234567A"),
        (Role::LaboratoryDiagnostician, "12345", "1.6.4:12345"),
        (Role::Physiotherapist, "12345", "1.6.5:12345"),
        (Role::Doctor, "80010199914", "1.1.616:80010199914"),
        (Role::Paramedic, "80010199914", "1.1.616:80010199914"),
    ] {
        assert_eq!(Identifier::staff(role, typed), Ok(under_p1(expected)));
    }
}

#[test]
fn a_number_of_the_wrong_shape_identifies_no_staff() {
    for typed in ["1234", "1234567890", "1234567PP", "P1234567"] {
        let nurse = Identifier::staff(Role::Nurse, typed);
        assert_eq!(nurse, Err(IdError::LicenceNumber), "{typed}");
    }

    let paramedic = Identifier::staff(Role::Paramedic, "5425740");
    assert_eq!(paramedic, Err(IdError::Pesel));
}

#[test]
fn only_a_doctors_licence_number_has_its_check_digit_checked() {
    assert!(under_p1("1.6.2:5425740").check_digit_matches());
    assert!(!under_p1("1.6.2:4425740").check_digit_matches());
    assert!(!under_p1("1.6.2:542574").check_digit_matches());
    assert!(under_p1("1.6.3:4425740").check_digit_matches());
}

#[test]
fn a_provider_gets_twelve_digits_and_remembers_its_kind() {
    for (kind, branch) in [
        (ProviderKind::Entity, "2.3.1"),
        (ProviderKind::DoctorPractice { chamber: 50 }, "2.4.50"),
        (ProviderKind::DoctorPractice { chamber: 75 }, "2.4.75"),
        (ProviderKind::NursePractice { chamber: 1 }, "2.5.1"),
        (ProviderKind::NursePractice { chamber: 45 }, "2.5.45"),
        (ProviderKind::PhysiotherapistPractice, "2.9.1"),
    ] {
        let provider = Identifier::provider(kind, "12 345").unwrap();

        assert_eq!(provider, under_p1(&format!("{branch}:000000012345")));
        assert_eq!(provider.provider_kind(), Some(kind));
    }
}

#[test]
fn a_provider_needs_a_real_chamber_and_book_number() {
    for kind in [
        ProviderKind::DoctorPractice { chamber: 49 },
        ProviderKind::DoctorPractice { chamber: 76 },
        ProviderKind::NursePractice { chamber: 0 },
        ProviderKind::NursePractice { chamber: 46 },
    ] {
        assert_eq!(Identifier::provider(kind, "12345"), Err(IdError::Chamber));
    }

    for number in ["", "W-12345", "1234567890123"] {
        let entity = Identifier::provider(ProviderKind::Entity, number);
        assert_eq!(entity, Err(IdError::BookNumber), "{number}");
    }
}

#[test]
fn a_workplace_is_a_unit_or_a_cell_by_the_length_of_its_code() {
    let entity = under_p1("2.3.1:000000012345");

    for (code, expected) in [
        ("01", "2.3.2:000000012345-01"),
        ("001", "2.3.3:000000012345-001"),
        ("1001", "2.3.3:000000012345-1001"),
        (" 000000012345-001 ", "2.3.3:000000012345-001"),
    ] {
        assert_eq!(entity.workplace(code), Ok(under_p1(expected)));
    }
    for code in ["1", "0A1", "00001", "000000099999-001"] {
        assert_eq!(entity.workplace(code), Err(IdError::WorkplaceCode));
    }
}

#[test]
fn a_role_is_serialised_and_parsed_as_its_code() {
    for &role in Role::ALL {
        assert_eq!(serde_json::to_value(role).unwrap(), role.code());
        assert_eq!(role.code().to_lowercase().parse::<Role>(), Ok(role));
    }

    assert_eq!("lekarz".parse::<Role>(), Err(IdError::Role));
}
