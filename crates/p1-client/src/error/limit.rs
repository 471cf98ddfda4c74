use super::Result;

/// A bound on what the client will read. These are this library's own, not P1's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The size of a reply, or of a part of one, that is held in memory whole.
    #[error("32 MiB")]
    ReplySize,
    /// The size of a registry's reply, which is parsed as it arrives.
    #[error("512 MiB")]
    RegistrySize,
    /// The size of one entry in a registry's reply.
    #[error("4 MiB in one entry")]
    EntrySize,
    /// The number of entries, references or folders in a registry's reply.
    #[error("100,000 entries")]
    RegistryEntries,
    /// The size of one document from a repository.
    #[error("512 MiB")]
    DocumentSize,
    /// The size of a report's file.
    #[error("8 GiB")]
    ReportSize,
    /// The depth of JSON or XML.
    #[error("256 levels of nesting")]
    Nesting,
    /// The number of pages in one FHIR search.
    #[error("100 pages")]
    Pages,
}

impl Limit {
    /// The largest amount that is still allowed.
    pub(crate) const fn max(self) -> u64 {
        match self {
            Self::ReplySize => 32 << 20,
            Self::RegistrySize | Self::DocumentSize => 512 << 20,
            Self::EntrySize => 4 << 20,
            Self::RegistryEntries => 100_000,
            Self::ReportSize => 8 << 30,
            Self::Nesting => 256,
            Self::Pages => 100,
        }
    }

    /// Fails if `amount` is past the limit.
    #[inline]
    pub(crate) fn check(self, amount: u64) -> Result<()> {
        if amount > self.max() {
            return Err(self.into());
        }
        Ok(())
    }
}
