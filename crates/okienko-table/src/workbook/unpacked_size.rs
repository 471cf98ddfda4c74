//! Refusing a workbook that unpacks to too much, before the library holds any of it in memory.

use std::io::{self, BufReader, Read, Write};

use zip::{ZipArchive, result::ZipError};

use crate::{
    MIB,
    error::{Limit, Result},
    source::Source,
};

/// The library holds a workbook's shared strings whole, and each piece of text.
const SHARED_STRINGS_LIMIT_MIB: u64 = 256;
const LONGEST_TEXT: u64 = MIB;

/// Checks the sizes that the archive declares, which is quick, and then that they are true.
pub(super) fn check(packed: &Source, limit_mib: u64) -> Result<()> {
    let broken = |error: ZipError| packed.broken_workbook(error);
    let mut archive = ZipArchive::new(BufReader::new(packed.reader(0))).map_err(broken)?;

    let mut declared_total = 0u64;
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(broken)?;
        declared_total = declared_total.saturating_add(entry.size());
    }
    if declared_total > limit_mib * MIB {
        return Err(packed.over_limit(Limit::FileSize { mib: limit_mib }));
    }

    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(broken)?;
        let name = String::from_utf8_lossy(entry.name_raw()).to_lowercase();
        let declared_size = entry.size();
        check_entry(packed, &name, declared_size, entry)?;
    }
    Ok(())
}

fn check_entry(packed: &Source, name: &str, declared_size: u64, content: impl Read) -> Result<()> {
    if name.ends_with("sharedstrings.xml") && declared_size > SHARED_STRINGS_LIMIT_MIB * MIB {
        return Err(packed.over_limit(Limit::SharedStrings {
            mib: SHARED_STRINGS_LIMIT_MIB,
        }));
    }

    let mut texts = TextMeter::default();
    let unpacked_size = io::copy(&mut content.take(declared_size + 1), &mut texts);

    if name.ends_with(".xml") && texts.longest > LONGEST_TEXT {
        return Err(packed.over_limit(Limit::CellSize));
    }
    if unpacked_size.ok() != Some(declared_size) {
        return Err(packed.not_a_table());
    }
    Ok(())
}

/// Measures the runs of XML in which no tag begins, to within a buffer's length.
#[derive(Default)]
struct TextMeter {
    current: u64,
    longest: u64,
}

impl Write for TextMeter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.contains(&b'<') {
            self.current = 0;
        } else {
            self.current += bytes.len() as u64;
        }

        self.longest = self.longest.max(self.current);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
