//! A section's coded entries, for where it has no narrative.

use std::collections::HashSet;

use serde::Serialize;

use crate::{
    Code,
    contact::{bystander, joined},
    node::{Walk, Xml},
};

const STATEMENTS: [&str; 7] =
    ["observation", "procedure", "act", "substanceAdministration", "supply", "encounter", "organizer"];
/// What they hold tells of people or of norms, not of the patient's state.
const ASIDES: [&str; 5] = ["subject", "author", "informant", "performer", "referenceRange"];

/// Something that an entry names, such as a diagnosis or a test.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaFinding")]
#[non_exhaustive]
pub struct Finding {
    pub code: Code,
    /// What was observed: `450 mg/dl`, `> 5 ng/l`, `1:640` or `Dodatni (10828004)`.
    pub value: Option<String>,
    /// Why it is no plain fact. Show it with the name, which alone would mislead.
    pub caveat: Option<Caveat>,
    /// Whom it is about, where that is not the patient. It may be empty.
    pub subject: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaCaveat", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Caveat {
    /// Not found, or not done.
    Negated,
    /// Cancelled, abandoned or entered in error.
    Withdrawn,
    /// A plan, an order or a goal.
    Intended,
}

pub(crate) fn findings(section: Xml<'_>) -> Vec<Finding> {
    let mut seen = HashSet::new();
    section
        .all("entry")
        .flat_map(|entry| entry.descendants())
        .filter(|node| names_a_finding(*node))
        .filter_map(Finding::read)
        .filter(|found| {
            seen.insert((found.code.name.clone(), found.value.clone(), found.caveat, found.subject.clone()))
        })
        .collect()
}

/// A coded value stands alone only where no named code says what it is the value of.
fn names_a_finding(node: Xml<'_>) -> bool {
    let is_named = |node: Xml<'_>| node.has_attribute("displayName");
    let leads = match node.name() {
        "code" => true,
        "value" => !node.parent().and_then(|holder| holder.child("code")).is_some_and(is_named),
        _ => false,
    };
    leads && is_named(node) && !holders(node).any(|holder| ASIDES.contains(&holder.name()))
}

impl Finding {
    fn read(node: Xml<'_>) -> Option<Self> {
        let values: Vec<_> = node
            .parent()
            .filter(|_| node.name() == "code")
            .into_iter()
            .flat_map(|of| of.all("value"))
            .collect();
        Some(Self {
            code: Code::read(node)?,
            value: joined(values.iter().copied().filter_map(observed), "; "),
            caveat: caveat(node, &values),
            subject: holders(node)
                .find_map(|holder| holder.child("subject"))
                .map(|subject| bystander(subject).unwrap_or_default()),
        })
    }
}

/// Negation and mood belong to the nearest statement: the allergy for which a drug was not given is real.
fn caveat(node: Xml<'_>, values: &[Xml<'_>]) -> Option<Caveat> {
    let statement = holders(node).find(|holder| STATEMENTS.contains(&holder.name()))?;
    let status = |of: Xml<'_>| of.value("statusCode", "code").unwrap_or_default();
    let is_false = |value: &Xml<'_>| value.attribute("value") == Some("false");
    if holders(node).any(|holder| status(holder) == "nullified")
        || ["aborted", "cancelled", "obsolete"].contains(&&*status(statement))
    {
        Some(Caveat::Withdrawn)
    } else if statement.attribute("negationInd") == Some("true") || values.iter().any(is_false) {
        Some(Caveat::Negated)
    } else {
        statement.attribute("moodCode").filter(|mood| *mood != "EVN").map(|_| Caveat::Intended)
    }
}

/// From the node's parent up to the entry.
fn holders(node: Xml<'_>) -> impl Iterator<Item = Xml<'_>> {
    node.ancestors().skip(1).take_while(|holder| holder.name() != "entry")
}

fn observed(value: Xml<'_>) -> Option<String> {
    let part = |name| quantity(value.child(name)?);
    let is_open = |name| value.value(name, "inclusive").is_some_and(|inclusive| inclusive == "false");
    let coded = || {
        let Code { code, name } = Code::read(value)?;
        joined(name.into_iter().chain(code.map(|code| format!("({code})"))), " ")
    };
    let range = || match (part("low"), part("high")) {
        (Some(low), Some(high)) => Some(format!("{low} – {high}")),
        (Some(low), None) => Some(format!("{} {low}", if is_open("low") { '>' } else { '≥' })),
        (None, Some(high)) => Some(format!("{} {high}", if is_open("high") { '<' } else { '≤' })),
        (None, None) => part("center"),
    };
    let ratio = || Some(format!("{}:{}", part("numerator")?, part("denominator")?));
    let is_text = value.first_element_child().is_none() && value.attribute("representation") != Some("B64");
    quantity(value).or_else(coded).or_else(range).or_else(ratio).or_else(|| value.words().filter(|_| is_text))
}

/// A truth value is no quantity: `false` is a caveat, and `true` adds nothing to the name.
fn quantity(node: Xml<'_>) -> Option<String> {
    let amount = node.attr("value").filter(|amount| amount != "true" && amount != "false")?;
    joined([amount].into_iter().chain(node.attr("unit").filter(|unit| unit != "1")), " ")
}
