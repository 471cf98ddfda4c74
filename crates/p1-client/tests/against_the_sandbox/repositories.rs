//! Which addresses a repository may have. Nothing here connects.

use p1_client::{Profile, repository::Repository};

#[test]
fn a_repository_of_p1s_own_environments_must_be_public_https() {
    let is_allowed = |address| Repository::new("1.2.3", address, &Profile::production()).is_ok();

    assert!(is_allowed("https://repozytorium.example.org/iti43"));
    for address in [
        "http://example.org",
        "https://localhost",
        "https://10.0.0.1",
        "https://0x7f.1",
        "https://[::ffff:192.168.0.1]",
        "https://[fd00::1]",
        "https://serwer.local",
    ] {
        assert!(!is_allowed(address), "{address}");
    }
}
