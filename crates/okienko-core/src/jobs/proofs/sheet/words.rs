//! The proof's fixed words.

use crate::base::{Language, messages};

/// The catalogue's words in one language, looked up once for all the pages of a PDF.
pub(super) struct Words {
    pub(super) title: String,
    pub(super) subtitle: String,
    /// The title and the subtitle as one line.
    pub(super) full_title: String,
    pub(super) holder: String,
    pub(super) birthday: String,
    pub(super) vaccine: String,
    pub(super) issued: String,
    pub(super) valid_until: String,
    pub(super) id: String,
    pub(super) expired: String,
    pub(super) not_real: String,
    pub(super) scanning_title: String,
    pub(super) scanning: String,
    pub(super) origin_title: String,
    pub(super) origin: String,
    pub(super) card: String,
}

impl Words {
    pub(super) fn of(language: Language) -> Self {
        let title = language.text(messages::proof_title());
        let subtitle = language.text(messages::proof_subtitle());

        Self {
            full_title: format!("{title} {subtitle}"),
            title,
            subtitle,
            holder: language.text(messages::proof_holder()),
            birthday: language.text(messages::proof_birthday()),
            vaccine: language.text(messages::proof_vaccine()),
            issued: language.text(messages::proof_issued()),
            valid_until: language.text(messages::proof_valid_until()),
            id: language.text(messages::proof_id()),
            expired: language.text(messages::proof_expired()),
            not_real: language.text(messages::proof_not_real()),
            scanning_title: language.text(messages::proof_scanning_title()),
            scanning: language.text(messages::proof_scanning()),
            origin_title: language.text(messages::proof_origin_title()),
            origin: language.text(messages::proof_origin()),
            card: language.text(messages::proof_card()),
        }
    }
}
