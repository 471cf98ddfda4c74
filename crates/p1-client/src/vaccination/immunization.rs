//! A patient's vaccinations, from P1's FHIR server. The query is an assumption, kept in the profile.

use std::collections::HashSet;

use jiff::{civil::Date, tz::TimeZone};
use serde::Serialize;
use serde_json::Value;
use url::Url;

use super::VaccinationId;
use crate::{
    Caller, Client, Identifier, Limit, Scope, dates,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// One dose given.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Immunization {
    pub id: VaccinationId,
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub date: Option<Date>,
    pub vaccine: Option<String>,
    pub dose: Option<u32>,
    pub doses_in_series: Option<u32>,
}

impl Client {
    /// The doses given to a patient, oldest first. Those not given or entered in error are left out.
    pub async fn immunizations(
        &self,
        caller: &Caller,
        patient: &Identifier,
    ) -> Result<Vec<Immunization>> {
        let values = [
            ("root", patient.root().as_str()),
            ("extension", patient.extension()),
        ];
        let mut next = Some(self.profile().url(Key::ImmunizationSearch, &values));
        let zone = self.profile().zone();
        let (mut found, mut visited) = (Vec::new(), HashSet::new());
        while let Some(url) = next.filter(|url| visited.insert(url.clone())) {
            Limit::Pages.check(visited.len() as u64)?;
            let request = Request::get(url.clone()).header("accept", "application/fhir+json")?;
            let page = self
                .call_json(caller, Scope::Fhir, request, |bundle| {
                    read_page(bundle, &url, &zone)
                })
                .await?;
            found.extend(page.0);
            next = page.1;
        }
        let mut seen = HashSet::new();
        found.retain(|dose: &Immunization| seen.insert(dose.id.clone()));
        found.sort_by_key(|dose| (dose.date, dose.dose));
        Ok(found)
    }
}

fn read_page(
    bundle: &Value,
    url: &Url,
    zone: &TimeZone,
) -> Result<(Vec<Immunization>, Option<Url>)> {
    if bundle.field("resourceType") != "Bundle" {
        return Err(Error::unreadable("the reply is not a FHIR Bundle"));
    }
    let link = bundle
        .field("link")
        .items()
        .iter()
        .find(|link| link.field("relation") == "next");
    let next = link
        .and_then(|link| link.field("url").text())
        .map(|next| url.join(&next))
        .transpose();
    let next = next.map_err(Error::unreadable)?;
    // The token goes with the request, so it must not follow a link elsewhere.
    if next
        .as_ref()
        .is_some_and(|next| next.origin() != url.origin())
    {
        return Err(Error::unreadable("the next page is on another host"));
    }
    let doses = bundle
        .field("entry")
        .items()
        .iter()
        .filter_map(|entry| read_dose(entry.field("resource"), zone));
    Ok((doses.collect(), next))
}

fn read_dose(resource: &Value, zone: &TimeZone) -> Option<Immunization> {
    let is_void = matches!(
        resource.field("status").as_str(),
        Some("not-done" | "entered-in-error")
    );
    if resource.field("resourceType") != "Immunization" || is_void {
        return None;
    }
    let protocol = resource
        .field("protocolApplied")
        .items()
        .first()
        .unwrap_or(&Value::Null);
    let number = |name: &str| {
        let spellings = ["PositiveInt", "String", ""];
        spellings.iter().find_map(|kind| {
            protocol
                .field(&format!("{name}{kind}"))
                .integer()?
                .try_into()
                .ok()
        })
    };
    let code = resource.field("vaccineCode");
    let coding = |key| {
        code.field("coding")
            .items()
            .iter()
            .find_map(|coding| coding.field(key).text())
    };
    Some(Immunization {
        id: resource.field("id").text()?.parse().ok()?,
        date: dates::date(resource.field("occurrenceDateTime"), zone),
        vaccine: code
            .field("text")
            .text()
            .or_else(|| coding("display"))
            .or_else(|| coding("code")),
        dose: number("doseNumber"),
        doses_in_series: number("seriesDoses"),
    })
}
