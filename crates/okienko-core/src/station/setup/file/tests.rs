use super::plan;
use crate::{
    base::{Code, Language, Problem, Result},
    station::{settings::MachineSettings, setup::Plan},
};

const CLEAN: &str = r#"[clinic]
name = "Przychodnia „Źdźbło” w Świętej Łące"
id = "2.16.840.1.113883.3.4424.2.3.1:000000012345"
workplace = "001"

[environment]
kind = "custom"
base_url = "https://p1.test"
audit_address = "p1.test:6514"

[[staff]]
login = "asystent"
given_name = "Zofia"
family_name = "Ćwiczebna"
role = "ASYS"
id = "92022999929"
admin = true
"#;

/// A section whose files are not there. A mistake in the file's syntax is found before that matters.
const CERTIFICATES: &str = r#"
[certificates]
tls = "tls.p12"
wss = "wss.p12"
"#;

const BYTE_ORDER_MARK: char = '\u{feff}';

fn plan_of(content: &[u8]) -> Result<Plan> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("setup.toml");
    std::fs::write(&path, content).unwrap();

    let secrets = |_: Option<&str>, _: &str| -> Result<String> { Ok("szkolenie".into()) };
    plan(&path, &MachineSettings::default(), None, &secrets)
}

fn refusal(content: &[u8]) -> Problem {
    let error = plan_of(content).err().expect("a refusal");

    assert!(error.cause().is_bad_input(), "{error}");
    error.problem(Language::English)
}

fn line_of(text: &str, piece: &str) -> usize {
    1 + text.lines().position(|line| line.contains(piece)).unwrap()
}

fn with_crlf(text: &str) -> String {
    text.replace('\n', "\r\n")
}

/// The text as Notepad saves it in UTF-16.
fn utf_16(text: &str, unit_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let marked = format!("{BYTE_ORDER_MARK}{}", with_crlf(text));
    marked.encode_utf16().flat_map(unit_bytes).collect()
}

fn windows_1250(text: &str) -> Vec<u8> {
    let byte = |letter: char| match letter {
        '„' => 0x84,
        'Ś' => 0x8c,
        'Ź' => 0x8f,
        '”' => 0x94,
        'ź' => 0x9f,
        'Ł' => 0xa3,
        'ł' => 0xb3,
        'ą' => 0xb9,
        'Ć' => 0xc6,
        'ę' => 0xea,
        ascii => u8::try_from(ascii).unwrap(),
    };

    with_crlf(text).chars().map(byte).collect()
}

#[test]
fn a_clean_file_keeps_its_polish_letters() {
    let plan = plan_of(CLEAN.as_bytes()).unwrap();

    assert_eq!(
        plan.config.clinic.name,
        "Przychodnia „Źdźbło” w Świętej Łące"
    );
    assert_eq!(plan.staff[0].member.family_name, "Ćwiczebna");
}

#[test]
fn every_usual_encoding_with_crlf_reads_the_same() {
    let expected = plan_of(CLEAN.as_bytes()).unwrap();
    let marked = format!("{BYTE_ORDER_MARK}{CLEAN}");

    for (encoding, content) in [
        ("UTF-8", with_crlf(CLEAN).into_bytes()),
        ("UTF-8 with a mark", with_crlf(&marked).into_bytes()),
        ("UTF-16LE", utf_16(CLEAN, u16::to_le_bytes)),
        ("UTF-16BE", utf_16(CLEAN, u16::to_be_bytes)),
        ("Windows-1250", windows_1250(CLEAN)),
    ] {
        let plan = plan_of(&content).unwrap();

        assert!(plan.config == expected.config, "{encoding}");
        assert_eq!(plan.staff.len(), 1, "{encoding}");
        assert!(
            plan.staff[0].member == expected.staff[0].member,
            "{encoding}"
        );
    }
}

#[test]
fn a_mistyped_key_is_named_with_its_line() {
    let whole = format!("{CLEAN}{CERTIFICATES}");

    for (key, typo) in [
        ("workplace", "workplase"),
        ("audit_address", "audit_adress"),
        ("family_name", "familyname"),
        ("certificates", "certyfikaty"),
    ] {
        let text = whole.replace(key, typo);
        let named = format!("{typo}, in line {}.", line_of(&whole, key));

        for content in [utf_16(&text, u16::to_le_bytes), text.into_bytes()] {
            let problem = refusal(&content);

            assert_eq!(problem.code, Code::SetupUnknownKey);
            assert!(problem.message.ends_with(&named), "{}", problem.message);
        }
    }
}

#[test]
fn a_wrong_value_is_reported_with_its_line() {
    for (right, wrong) in [
        (r#""custom""#, r#""custom"#),
        ("ASYS", "SZEF"),
        ("2.16.840.1.113883.3.4424.2.3.1:000000012345", "12345:"),
        ("https://", "http://"),
    ] {
        let problem = refusal(CLEAN.replace(right, wrong).as_bytes());
        let line = format!("in line {}.", line_of(CLEAN, right));

        assert_eq!(problem.code, Code::SetupSyntax, "{wrong}");
        assert!(problem.message.ends_with(&line), "{}", problem.message);
    }
}

#[test]
fn a_windows_path_in_double_quotes_gets_the_remedy() {
    let section = CERTIFICATES.replace("wss.p12", r"C:\Users\wss.p12");

    let problem = refusal(format!("{CLEAN}{section}").as_bytes());

    assert_eq!(problem.code, Code::SetupSyntax);
    assert!(problem.detail.unwrap().contains("single quotes"));
}
