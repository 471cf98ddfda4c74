//! A section's coded entries, for where it has no narrative.

use std::collections::HashSet;

use serde::Serialize;

use crate::{
    Code,
    name::relation_and_name,
    text::join,
    value,
    xml::{Walk, Xml},
};

/// The clinical statements of CDA, each of which has a mood, a status and a negation of its own.
const STATEMENTS: [&str; 7] = [
    "observation",
    "procedure",
    "act",
    "substanceAdministration",
    "supply",
    "encounter",
    "organizer",
];

/// Elements whose codes tell of people or of norms, not of the patient's state.
const NOT_FINDINGS: [&str; 5] = [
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
    /// What is named. A code with no display name makes no finding.
    pub code: Code,
    /// What was observed: `450 mg/dl`, `> 5 ng/l`, `1:640` or `Dodatni (10828004)`.
    pub value: Option<String>,
    /// Why it is no plain fact. Show it with the name, which alone would mislead.
    pub caveat: Option<Caveat>,
    /// Whom it is about, where that is not the patient. It is empty if the entry does not say who.
    pub subject: Option<String>,
}

/// Why a [`Finding`] must not be shown as a plain fact.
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
struct Context<'a> {
    /// The nearest statement. Only its negation and mood count: the allergy for which a drug was
    /// not given is real.
    statement: Option<Xml<'a>>,
    /// That statement was given up.
    is_abandoned: bool,
    /// Something around it was entered in error.
    is_nullified: bool,
    subject: Option<Xml<'a>>,
}

/// What a reader sees of a finding. Two that look the same are listed once.
#[derive(PartialEq, Eq, Hash)]
struct Appearance {
    name: Option<String>,
    value: Option<String>,
    caveat: Option<Caveat>,
    subject: Option<String>,
}

pub(crate) fn findings(section: Xml<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for entry in section.children_named("entry") {
        gather(entry, Context::default(), &mut findings);
    }

    let mut seen = HashSet::new();
    findings.retain(|finding| seen.insert(finding.appearance()));
    findings
}

fn gather<'a>(holder: Xml<'a>, outer: Context<'a>, findings: &mut Vec<Finding>) {
    let context = outer.within(holder);
    let has_named_code = holder.child("code").is_some_and(is_named);

    for child in holder.children() {
        if !child.is_element() || NOT_FINDINGS.contains(&child.name()) {
            continue;
        }

        match child.name() {
            "code" if is_named(child) => {
                let values: Vec<_> = holder.children_named("value").collect();
                findings.extend(context.finding(child, &values));
            }
            // A coded value stands alone only where no named code says what it is the value of.
            "value" if is_named(child) && !has_named_code => {
                findings.extend(context.finding(child, &[]));
            }
            _ => {}
        }

        gather(child, context, findings);
    }
}

fn is_named(code: Xml<'_>) -> bool {
    code.has_attribute("displayName")
}

impl Finding {
    fn appearance(&self) -> Appearance {
        Appearance {
            name: self.code.name.clone(),
            value: self.value.clone(),
            caveat: self.caveat,
            subject: self.subject.clone(),
        }
    }
}

impl<'a> Context<'a> {
    /// The context of the children of `holder`.
    fn within(mut self, holder: Xml<'a>) -> Self {
        let status = holder
            .child_attribute("statusCode", "code")
            .unwrap_or_default();

        if STATEMENTS.contains(&holder.name()) {
            self.statement = Some(holder);
            self.is_abandoned = matches!(status.as_str(), "aborted" | "cancelled" | "obsolete");
        }
        if status == "nullified" {
            self.is_nullified = true;
        }
        if let Some(subject) = holder.child("subject") {
            self.subject = Some(subject);
        }
        self
    }

    fn finding(self, code: Xml<'_>, values: &[Xml<'_>]) -> Option<Finding> {
        let observed = values.iter().copied().filter_map(value::describe);

        Some(Finding {
            code: Code::read(code)?,
            value: join(observed, "; "),
            caveat: self.caveat(values),
            subject: self
                .subject
                .map(|subject| relation_and_name(subject).unwrap_or_default()),
        })
    }

    fn caveat(self, values: &[Xml<'_>]) -> Option<Caveat> {
        let statement = self.statement?;
        let is_negated = statement.attribute("negationInd") == Some("true");
        let has_false_value = values
            .iter()
            .any(|value| value.attribute("value") == Some("false"));
        let is_event = matches!(statement.attribute("moodCode"), None | Some("EVN"));

        if self.is_nullified || self.is_abandoned {
            Some(Caveat::Withdrawn)
        } else if is_negated || has_false_value {
            Some(Caveat::Negated)
        } else if is_event {
            None
        } else {
            Some(Caveat::Intended)
        }
    }
}
