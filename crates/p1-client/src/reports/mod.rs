//! Billing reports: read the catalogue, order one, watch its generation, download the file.

mod catalogue;
mod download;
mod generation;

pub use catalogue::{Choice, Parameter, ParameterKind, Report};
pub use download::Download;
pub use generation::{Generation, GenerationId, GenerationStatus, Order, ParameterValues, Period};
