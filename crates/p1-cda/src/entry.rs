//! A section's coded entries, for where it has no narrative.

use std::collections::HashSet;

use serde::Serialize;

use crate::{
    Code,
    contact::joined,
    node::{Walk, Xml},
};

/// Something that an entry names, such as a diagnosis or a test.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaFinding")]
#[non_exhaustive]
pub struct Finding {
    pub code: Code,
    /// What was observed, with its unit: `450 mg/dl`.
    pub value: Option<String>,
}

/// Leaves out what an entry negates or rules out, which a bare name would turn into its opposite.
pub(crate) fn findings(section: Xml<'_>) -> Vec<Finding> {
    let is_plain =
        |entry: &Xml<'_>| entry.descendants().all(|node| node.attribute("negationInd") != Some("true"));
    let named = section.all("entry").filter(is_plain).flat_map(|entry| entry.descendants());
    let named =
        named.filter(|node| matches!(node.name(), "code" | "value") && node.has_attribute("displayName"));
    let finding = |node: Xml<'_>| Some(Finding { code: Code::read(node)?, value: observed(node) });
    let mut seen = HashSet::new();
    named
        .filter_map(finding)
        .filter(|found| seen.insert((found.code.name.clone(), found.value.clone())))
        .collect()
}

fn observed(code: Xml<'_>) -> Option<String> {
    let value = code.next_siblings().skip(1).find(|node| node.name() == "value")?;
    let unit = value.attr("unit").filter(|unit| unit != "1");
    let is_text = value.first_element_child().is_none() && value.attribute("representation") != Some("B64");
    let stated = value.attr("value").or_else(|| value.words().filter(|_| is_text))?;
    joined([stated].into_iter().chain(unit), " ")
}
