//! A section's coded entries, for where it has no narrative.

use std::collections::HashSet;

use serde::Serialize;

use crate::{
    Code,
    contact::{bystander, joined},
    node::{Walk, Xml},
};

const STATEMENTS: [&str; 7] = [
    "observation",
    "procedure",
    "act",
    "substanceAdministration",
    "supply",
    "encounter",
    "organizer",
];
/// What they hold tells of people or of norms, not of the patient's state.
const ASIDES: [&str; 5] = [
    "subject",
    "author",
    "informant",
    "performer",
    "referenceRange",
];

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

/// What the elements around a code say of it, gathered on the way down.
#[derive(Clone, Copy, Default)]
struct Setting<'a> {
    /// Negation and mood belong to the nearest one: the allergy for which a drug was not given is real.
    statement: Option<Xml<'a>>,
    /// That statement was given up.
    is_abandoned: bool,
    /// Something around it was entered in error.
    is_nullified: bool,
    subject: Option<Xml<'a>>,
}

pub(crate) fn findings(section: Xml<'_>) -> Vec<Finding> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    section
        .all("entry")
        .for_each(|entry| gather(entry, Setting::default(), &mut found));
    found.retain(|one| {
        seen.insert((
            one.code.name.clone(),
            one.value.clone(),
            one.caveat,
            one.subject.clone(),
        ))
    });
    found
}

fn gather<'a>(holder: Xml<'a>, outer: Setting<'a>, found: &mut Vec<Finding>) {
    let is_named = |node: Xml<'_>| node.has_attribute("displayName");
    let (setting, has_named_code) = (
        outer.within(holder),
        holder.child("code").is_some_and(is_named),
    );
    for node in holder
        .children()
        .filter(|node| node.is_element() && !ASIDES.contains(&node.name()))
    {
        found.extend(match node.name() {
            "code" if is_named(node) => {
                setting.finding(node, &holder.all("value").collect::<Vec<_>>())
            }
            // A coded value stands alone only where no named code says what it is the value of.
            "value" if is_named(node) && !has_named_code => setting.finding(node, &[]),
            _ => None,
        });
        gather(node, setting, found);
    }
}

impl<'a> Setting<'a> {
    fn within(mut self, holder: Xml<'a>) -> Self {
        let status = holder.value("statusCode", "code").unwrap_or_default();
        if STATEMENTS.contains(&holder.name()) {
            self.statement = Some(holder);
            self.is_abandoned = ["aborted", "cancelled", "obsolete"].contains(&&*status);
        }
        self.is_nullified |= status == "nullified";
        self.subject = holder.child("subject").or(self.subject);
        self
    }

    fn finding(self, code: Xml<'_>, values: &[Xml<'_>]) -> Option<Finding> {
        Some(Finding {
            code: Code::read(code)?,
            value: joined(values.iter().copied().filter_map(observed), "; "),
            caveat: self.caveat(values),
            subject: self
                .subject
                .map(|subject| bystander(subject).unwrap_or_default()),
        })
    }

    fn caveat(self, values: &[Xml<'_>]) -> Option<Caveat> {
        let statement = self.statement?;
        let is_false = |value: &Xml<'_>| value.attribute("value") == Some("false");
        if self.is_nullified || self.is_abandoned {
            Some(Caveat::Withdrawn)
        } else if statement.attribute("negationInd") == Some("true") || values.iter().any(is_false)
        {
            Some(Caveat::Negated)
        } else {
            statement
                .attribute("moodCode")
                .filter(|mood| *mood != "EVN")
                .map(|_| Caveat::Intended)
        }
    }
}

fn observed(value: Xml<'_>) -> Option<String> {
    let part = |name| quantity(value.child(name)?);
    let is_open = |name| {
        value
            .value(name, "inclusive")
            .is_some_and(|inclusive| inclusive == "false")
    };
    let coded = || {
        let Code { code, name } = Code::read(value)?;
        joined(
            name.into_iter().chain(code.map(|code| format!("({code})"))),
            " ",
        )
    };
    let range = || match (part("low"), part("high")) {
        (Some(low), Some(high)) => Some(format!("{low} – {high}")),
        (Some(low), None) => Some(format!("{} {low}", if is_open("low") { '>' } else { '≥' })),
        (None, Some(high)) => Some(format!(
            "{} {high}",
            if is_open("high") { '<' } else { '≤' }
        )),
        (None, None) => part("center"),
    };
    let ratio = || Some(format!("{}:{}", part("numerator")?, part("denominator")?));
    let is_text =
        value.first_element_child().is_none() && value.attribute("representation") != Some("B64");
    quantity(value)
        .or_else(coded)
        .or_else(range)
        .or_else(ratio)
        .or_else(|| value.words().filter(|_| is_text))
}

/// A truth value is no quantity: `false` is a caveat, and `true` adds nothing to the name.
fn quantity(node: Xml<'_>) -> Option<String> {
    let amount = node
        .attr("value")
        .filter(|amount| amount != "true" && amount != "false")?;
    joined(
        [amount]
            .into_iter()
            .chain(node.attr("unit").filter(|unit| unit != "1")),
        " ",
    )
}
