use std::path::{Path, PathBuf};

/// In bytes, without the extension.
const LONGEST_STEM: usize = 140;
const LONGEST_EXTENSION: usize = 8;

/// The last part of a path, for showing.
pub fn name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

/// Makes someone else's text a plain file name on every system. It may come out empty.
pub fn safe_name(text: &str) -> String {
    let last_part = text.rsplit(['/', '\\']).next().unwrap_or_default();
    let is_harmless = |c: char| c.is_alphanumeric() || " ._-()+,".contains(c);
    let mut name = last_part.replace(|c| !is_harmless(c), "_");

    let stem_end = name
        .rfind('.')
        .filter(|dot| name.len() - dot <= LONGEST_EXTENSION)
        .unwrap_or(name.len());
    let kept = name.floor_char_boundary(LONGEST_STEM).min(stem_end);
    name.replace_range(kept..stem_end, "");

    let name = name.trim_matches(['.', ' ', '-']);
    if is_windows_device(name) {
        format!("_{name}")
    } else {
        name.to_owned()
    }
}

/// `stem.extension`, or `stem (2).extension` and so on where that is taken.
pub(crate) fn free_path(folder: &Path, stem: &str, extension: &str) -> PathBuf {
    let mut path = folder.join(format!("{stem}.{extension}"));

    let mut number = 1;
    while path.symlink_metadata().is_ok() {
        number += 1;
        path = folder.join(format!("{stem} ({number}).{extension}"));
    }
    path
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    let stem = stem.trim_end().to_uppercase();

    let port_number = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    let is_port = port_number
        .is_some_and(|number| number.chars().count() == 1 && number.chars().all(char::is_numeric));

    is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
}

#[cfg(test)]
mod tests {
    use super::safe_name;

    #[test]
    fn a_servers_name_stays_one_plain_name() {
        for (given, safe) in [
            ("../../etc/passwd", "passwd"),
            (r"C:\Windows\a.csv", "a.csv"),
            ("..", ""),
            (".bashrc", "bashrc"),
            ("con.csv", "_con.csv"),
            ("COM¹.tar.gz", "_COM¹.tar.gz"),
            ("raport.csv:strumień", "raport.csv_strumień"),
            ("a\u{202e}vsc.exe\r\n", "a_vsc.exe__"),
            ("Świadczenia 2026.csv. ", "Świadczenia 2026.csv"),
        ] {
            assert_eq!(safe_name(given), safe);
        }
        assert_eq!(
            safe_name(&("ż".repeat(300) + ".pdf")),
            "ż".repeat(70) + ".pdf"
        );
    }
}
