/// How far a long job has come. `total` is missing where it is not known.
#[derive(Debug, Clone, Copy, serde::Serialize, specta::Type)]
pub struct Progress {
    pub done: u64,
    pub total: Option<u64>,
}
