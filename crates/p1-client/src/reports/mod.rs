//! Billing reports: read the catalogue, order one, watch its generation, download the file.

mod catalogue;
mod download;
mod generation;
mod order;

use serde_json::Value;

pub use self::{
    catalogue::{Choice, Parameter, ParameterKind, Report},
    download::Download,
    generation::{Generation, GenerationId, GenerationStatus, ParameterValues, Period},
    order::Order,
};
use crate::{
    error::{Error, Result},
    json::Tolerant,
};

/// The list under `key`, or the body itself if that is one. A success with no list is an empty one.
fn list_in<'a>(body: &'a Value, key: &str) -> Result<&'a [Value]> {
    if let Value::Array(items) = body {
        return Ok(items);
    }

    // Some other JSON must not pass for "there is nothing".
    let list = body.field(key);
    let has_list = !list.is_null() || body.get(key).is_some();
    let has_result = !body.field("wynik").is_null();
    if !has_list && !has_result {
        return Err(Error::unreadable(format_args!("the reply has no {key}")));
    }

    Ok(list.items())
}
