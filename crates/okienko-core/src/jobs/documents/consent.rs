use p1_client::{
    Identifier,
    consent::{Answer, Question},
};
use serde::Deserialize;

use super::Access;
use crate::{
    base::{
        Result,
        text::{Period, optional},
    },
    run::{Permission, Session},
    station::journal::Action,
};

/// "May I see it?" Either documents, or a class and a period, of which any part may be empty.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct AccessQuestion {
    pub unique_ids: Vec<String>,
    pub class: String,
    pub from: String,
    pub to: String,
}

/// Asks P1 whether this person may see a patient's documents.
pub async fn check_access(
    session: &Session,
    patient: &Identifier,
    access: &Access,
    asked: &AccessQuestion,
) -> Result<Vec<Answer>> {
    let purpose = access.purpose()?;
    let question = asked.parse()?;
    let entry = access
        .entry(Action::CheckAccess, patient)?
        .on(asked.unique_ids.join(" "));
    let job = session.attempt(Permission::Documents, &entry).await?;

    job.read(entry, |p1| async move {
        let p1 = p1.for_purpose(purpose);
        Ok(p1.client.may_see(&p1.caller, patient, &question).await?)
    })
    .await
}

impl AccessQuestion {
    fn parse(&self) -> Result<Question> {
        if !self.unique_ids.is_empty() {
            return Ok(Question::Documents(self.unique_ids.clone()));
        }

        let Period { from, to } = Period::parse(&self.from, &self.to)?;
        Ok(Question::Unindexed {
            class: optional(&self.class),
            from,
            to,
        })
    }
}
