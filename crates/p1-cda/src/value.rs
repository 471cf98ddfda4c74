//! An observation's value as text. Its type is told by its shape, not by `xsi:type`.

use crate::{
    Code,
    text::join_present,
    xml::{Walk, Xml},
};

pub(crate) fn describe(value: Xml<'_>) -> Option<String> {
    quantity(value)
        .or_else(|| coded(value))
        .or_else(|| range(value))
        .or_else(|| ratio(value))
        .or_else(|| plain_text(value))
}

/// An amount with its unit: `450 mg/dl`.
fn quantity(value: Xml<'_>) -> Option<String> {
    let amount = value.trimmed_attribute("value")?;

    // A truth value is no quantity: `false` is a caveat, and `true` adds nothing to the name.
    if amount == "true" || amount == "false" {
        return None;
    }

    // The unit `1` marks a pure number.
    match value.trimmed_attribute("unit") {
        Some(unit) if unit != "1" => Some(format!("{amount} {unit}")),
        _ => Some(amount),
    }
}

/// A name with its code: `Dodatni (10828004)`.
fn coded(value: Xml<'_>) -> Option<String> {
    let Code { code, name } = Code::read(value)?;
    join_present([name, code.map(|code| format!("({code})"))], " ")
}

/// An interval, which may be open at one end: `3 – 7`, `> 5 ng/l`.
fn range(value: Xml<'_>) -> Option<String> {
    let excludes = |bound| value.child_attribute(bound, "inclusive").as_deref() == Some("false");

    match (child_quantity(value, "low"), child_quantity(value, "high")) {
        (Some(low), Some(high)) => Some(format!("{low} – {high}")),
        (Some(low), None) if excludes("low") => Some(format!("> {low}")),
        (Some(low), None) => Some(format!("≥ {low}")),
        (None, Some(high)) if excludes("high") => Some(format!("< {high}")),
        (None, Some(high)) => Some(format!("≤ {high}")),
        (None, None) => child_quantity(value, "center"),
    }
}

/// A ratio, such as a titre: `1:640`.
fn ratio(value: Xml<'_>) -> Option<String> {
    let numerator = child_quantity(value, "numerator")?;
    let denominator = child_quantity(value, "denominator")?;
    Some(format!("{numerator}:{denominator}"))
}

fn plain_text(value: Xml<'_>) -> Option<String> {
    let has_elements = value.first_element_child().is_some();
    let is_file = value.attribute("representation") == Some("B64");
    if has_elements || is_file {
        return None;
    }
    value.collapsed_text()
}

fn child_quantity(value: Xml<'_>, child: &'static str) -> Option<String> {
    quantity(value.child(child)?)
}
