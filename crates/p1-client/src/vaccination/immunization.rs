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
    /// The id by which its proof is asked for.
    pub id: VaccinationId,
    /// The day on which it was given, in the profile's time zone.
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub date: Option<Date>,
    /// The vaccine's name, or its code where P1 gives no name.
    pub vaccine: Option<String>,
    /// Which dose of its series this is, counting from 1.
    pub dose: Option<u32>,
    /// How many doses the whole series has.
    pub doses_in_series: Option<u32>,
}

/// One FHIR Bundle of a search's results.
struct Page {
    doses: Vec<Immunization>,
    next: Option<Url>,
}

impl Client {
    /// The doses given to a patient, oldest first. Those not given or entered in error are left out.
    ///
    /// CeZ does not document this search, so it is a guess that the profile's `immunization_search`
    /// can correct.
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

        let mut doses = Vec::new();
        let mut visited = HashSet::new();
        while let Some(url) = next {
            let is_new = visited.insert(url.clone());
            if !is_new {
                break;
            }
            Limit::Pages.check(visited.len() as u64)?;

            let page = self.immunization_page(caller, &url).await?;
            doses.extend(page.doses);
            next = page.next;
        }

        // Pages may overlap.
        let mut seen = HashSet::new();
        doses.retain(|dose| seen.insert(dose.id.clone()));

        doses.sort_by_key(|dose| (dose.date, dose.dose));
        Ok(doses)
    }

    async fn immunization_page(&self, caller: &Caller, url: &Url) -> Result<Page> {
        let zone = self.profile().zone();
        let request = Request::get(url.clone()).header("accept", "application/fhir+json")?;

        self.call_json(caller, Scope::Fhir, request, |bundle| {
            read_page(bundle, url, &zone)
        })
        .await
    }
}

fn read_page(bundle: &Value, url: &Url, zone: &TimeZone) -> Result<Page> {
    if bundle.field("resourceType") != "Bundle" {
        return Err(Error::unreadable("the reply is not a FHIR Bundle"));
    }

    let next = next_page(bundle, url)?;
    let entries = bundle.field("entry").items();
    let doses = entries
        .iter()
        .filter_map(|entry| read_dose(entry.field("resource"), zone))
        .collect();

    Ok(Page { doses, next })
}

fn next_page(bundle: &Value, current: &Url) -> Result<Option<Url>> {
    let links = bundle.field("link").items();
    let link = links.iter().find(|link| link.field("relation") == "next");
    let Some(address) = link.and_then(|link| link.field("url").text()) else {
        return Ok(None);
    };

    // The token goes with the request, so it must not follow a link elsewhere.
    let next = current.join(&address).map_err(Error::unreadable)?;
    if next.origin() != current.origin() {
        return Err(Error::unreadable("the next page is on another host"));
    }

    Ok(Some(next))
}

fn read_dose(resource: &Value, zone: &TimeZone) -> Option<Immunization> {
    let status = resource.field("status").as_str();
    let is_void = matches!(status, Some("not-done" | "entered-in-error"));
    if resource.field("resourceType") != "Immunization" || is_void {
        return None;
    }

    let protocol = resource.field("protocolApplied").first_item();
    Some(Immunization {
        id: resource.field("id").text()?.parse().ok()?,
        date: dates::date(resource.field("occurrenceDateTime"), zone),
        vaccine: vaccine_name(resource.field("vaccineCode")),
        dose: number(protocol, "doseNumber"),
        doses_in_series: number(protocol, "seriesDoses"),
    })
}

fn vaccine_name(concept: &Value) -> Option<String> {
    let codings = concept.field("coding").items();
    let coded = |key| codings.iter().find_map(|coding| coding.field(key).text());

    concept
        .field("text")
        .text()
        .or_else(|| coded("display"))
        .or_else(|| coded("code"))
}

/// A number under a key that FHIR ends with the value's type, as in `doseNumberPositiveInt`.
fn number(protocol: &Value, name: &str) -> Option<u32> {
    ["PositiveInt", "String", ""].iter().find_map(|suffix| {
        let number = protocol.field(&format!("{name}{suffix}")).integer()?;
        u32::try_from(number).ok()
    })
}
