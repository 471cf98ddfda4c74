//! CSV and XLSX files as people really save them, at any size.
//!
//! A [`Table`] is a report to show, search, total and export. A [`list::Column`] is one column of
//! identifiers out of a short list.
//!
//! Every source is read as delimited text: UTF-16 and workbooks are first rewritten into an
//! encrypted temporary file. Opening reads only the start, counting notes where each row begins,
//! and cells are decoded when they are asked for. The original is only ever read.

mod column_type;
mod delimiter;
mod dialect;
mod error;
mod export;
mod header;
pub mod list;
#[cfg(any(test, feature = "probes"))]
#[doc(hidden)]
pub mod probes;
mod row_reader;
mod scan;
mod source;
mod table;
mod values;
mod view;
mod workbook;

pub use column_type::ColumnKind;
pub use error::{Error, Limit};
pub use table::{Table, TableHead};
pub use view::{Query, View, ViewSummary};

const MIB: u64 = 1 << 20;
/// The size of a sheet in Excel.
const SHEET_ROWS: usize = 1 << 20;
const SHEET_COLUMNS: usize = 1 << 14;
