use p1_client::{
    Identifier,
    consent::{Answer, Question},
};
use serde::Deserialize;

use super::Access;
use crate::{Job, Result, Session, journal::Action, text};

/// "May I see it?" Either documents, or a class and a period, of which any part may be empty.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct AccessQuestion {
    pub unique_ids: Vec<String>,
    pub class: String,
    pub from: String,
    pub to: String,
}

impl Session {
    pub async fn check_access(
        &self,
        patient: &Identifier,
        access: &Access,
        asked: &AccessQuestion,
    ) -> Result<Vec<Answer>> {
        let (purpose, deed) = access.claim(Action::CheckAccess, patient)?;
        let question = match &asked.unique_ids[..] {
            [] => {
                let (from, to) = text::period(&asked.from, &asked.to)?;
                Question::Unindexed {
                    class: text::optional(&asked.class),
                    from,
                    to,
                }
            }
            ids => Question::Documents(ids.to_vec()),
        };
        self.call(
            Job::Documents,
            deed.on(asked.unique_ids.join(" ")),
            |client, caller| async move {
                Ok(client
                    .may_see(&caller.for_purpose(purpose), patient, &question)
                    .await?)
            },
        )
        .await
    }
}
