//! The submission set: the package that says who sends a change, when, and for which patient.

use jiff::Timestamp;

use super::{
    Author, Code,
    ebrim::{Object, new_id},
    scheme,
    writing::{slot_element, submit_objects_request},
};
use crate::{
    Identifier, Oid, Profile,
    error::Result,
    xml::{Element, element},
};

/// The branch of the clinic's OID node under which submission sets get their ids.
const SET_BRANCH: &str = "20";

/// Who sends a change to the registry.
#[derive(Debug, Clone)]
pub struct Submitter {
    node: Oid,
    pub(super) author: Author,
}

/// A submission set under construction, with the objects that are sent beside it.
pub(super) struct SubmissionSet {
    id: String,
    objects: Vec<Element>,
}

impl Submitter {
    /// A submitter who is named as the `author` of each submission.
    ///
    /// `node` is the clinic's own OID node, under which it makes ids. That is
    /// `2.16.840.1.113883.3.4424.2.7.<n>`, and not the clinic's identifier as a provider.
    pub fn new(node: Oid, author: Author) -> Self {
        Self { node, author }
    }

    /// A random id under a branch of the clinic's node.
    pub(super) fn new_unique_id(&self, branch: &str) -> String {
        let extension = uuid::Uuid::new_v4().as_u128() as u64;
        format!("{}.{branch}^{extension:016x}", self.node)
    }
}

impl SubmissionSet {
    /// A set that is sent with `entry`, if there is one. `content_type` is P1's code for what the
    /// submission does.
    pub(super) fn new(
        patient: &Identifier,
        submitter: &Submitter,
        profile: &Profile,
        content_type: &str,
        entry: Option<&Object>,
    ) -> Result<Self> {
        let mut set = Self {
            id: new_id(),
            objects: Vec::new(),
        };

        if let Some(entry) = entry {
            let entry = entry.to_element("rim:ExtrinsicObject")?;
            set.objects
                .push(entry.attribute("objectType", scheme::STABLE_ENTRY));
        }

        let mut package = Object {
            id: Some(set.id.clone()),
            parts: vec![Object::of_author(scheme::SET_AUTHOR, &submitter.author)],
            ..Object::default()
        };
        package.set_slot(
            "submissionTime",
            [submission_time(Timestamp::now(), profile)],
        );

        let content_type = Code::new(content_type, "Typ wysyłki", content_type);
        package.set_codes(scheme::SET_CONTENT, [&content_type]);

        package.add_identifier(
            scheme::SET_UNIQUE_ID,
            "XDSSubmissionSet.uniqueId",
            submitter.new_unique_id(SET_BRANCH),
        );
        package.add_identifier(
            scheme::SET_SOURCE_ID,
            "XDSSubmissionSet.sourceId",
            submitter.node.to_string(),
        );
        package.add_identifier(
            scheme::SET_PATIENT_ID,
            "XDSSubmissionSet.patientId",
            patient.to_cx(),
        );

        set.add_package(&package, scheme::SUBMISSION_SET)?;
        Ok(set)
    }

    /// Adds a package, and the classification by `node` that says what kind of package it is.
    pub(super) fn add_package(&mut self, package: &Object, node: &str) -> Result<()> {
        let classification = element("rim:Classification")
            .attribute("id", &new_id())
            .attribute(
                "classifiedObject",
                package.id.as_deref().unwrap_or_default(),
            )
            .attribute("classificationNode", node);

        self.objects
            .push(package.to_element("rim:RegistryPackage")?);
        self.objects.push(classification);
        Ok(())
    }

    /// Makes the object with this id a member of the set.
    pub(super) fn add_member(&mut self, member: &str, slots: &[(&str, &str)]) {
        self.associate_with_set(scheme::HAS_MEMBER, member, slots);
    }

    /// Adds an association from the set itself.
    pub(super) fn associate_with_set(&mut self, kind: &str, target: &str, slots: &[(&str, &str)]) {
        let source = self.id.clone();
        self.associate(kind, &source, target, slots);
    }

    /// Adds an association, with a slot for each name and value, and returns its id.
    pub(super) fn associate(
        &mut self,
        kind: &str,
        source: &str,
        target: &str,
        slots: &[(&str, &str)],
    ) -> String {
        let id = new_id();
        let slots = slots
            .iter()
            .map(|(name, value)| slot_element(name, [value]));
        let association = element("rim:Association")
            .attribute("id", &id)
            .attribute("associationType", kind)
            .attribute("sourceObject", source)
            .attribute("targetObject", target)
            .children(slots);

        self.objects.push(association);
        id
    }

    pub(super) fn into_request(self) -> Element {
        submit_objects_request(self.objects)
    }
}

/// P1 wants Polish local time, not UTC as in IHE (rule REG.WER.4636).
fn submission_time(now: Timestamp, profile: &Profile) -> String {
    let local = profile.zone().to_datetime(now);
    local.strftime("%Y%m%d%H%M%S").to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn submission_time_is_polish_in_summer_and_in_winter() {
        let profile = Profile::custom("https://localhost").unwrap();
        let at = |instant: &str| submission_time(instant.parse().unwrap(), &profile);

        assert_eq!(at("2026-07-01T22:30:00Z"), "20260702003000");
        assert_eq!(at("2026-12-21T22:30:00Z"), "20261221233000");
        assert_eq!(at("2026-03-29T00:59:59Z"), "20260329015959");
        assert_eq!(at("2026-03-29T01:00:00Z"), "20260329030000");
    }
}
