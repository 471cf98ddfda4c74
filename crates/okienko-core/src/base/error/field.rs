//! The form fields that an error can point to.

use serde::Serialize;

macro_rules! fields {
    ($($(#[$doc:meta])* $variant:ident $name:literal,)*) => {
        /// A field of one of the forms.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
        pub enum Field {
            $($(#[$doc])* #[serde(rename = $name)] $variant,)*
        }

        impl Field {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

fields! {
    Address "address",
    Admin "admin",
    AuthorId "author_id",
    BookNumber "book_number",
    Class "class",
    Code "code",
    Column "column",
    Confidentiality "confidentiality",
    Created "created",
    Current "current",
    DocumentType "document_type",
    Event "event",
    FacilityType "facility_type",
    FamilyName "family_name",
    Files "files",
    Format "format",
    From "from",
    GivenName "given_name",
    Id "id",
    IdleMinutes "idle_minutes",
    InstitutionId "institution_id",
    Kind "kind",
    Language "language",
    LocalPatientId "local_patient_id",
    Login "login",
    MimeType "mime_type",
    Name "name",
    OidNode "oid_node",
    Passphrase "passphrase",
    Password "password",
    Patient "patient",
    PatientBorn "patient_born",
    PatientFamilyName "patient_family_name",
    Posts "posts",
    PracticeSetting "practice_setting",
    ProxyUrl "proxy_url",
    Reason "reason",
    Related "related",
    Repository "repository",
    ServiceStart "service_start",
    ServiceStop "service_stop",
    Set "set",
    Sheet "sheet",
    Title "title",
    To "to",
    UniqueId "unique_id",
    WorkplaceCode "workplace_code",
    /// One of a report's or an e-Profil operation's parameters. The item is its code.
    Parameter "parameter",
    /// One of the environment profile's keys. The item is the key.
    ProfileKey "profile_key",
    /// The item is the post's position, from 0.
    PostNumber "post_number",
    /// The item is the post's position, from 0.
    PostWorkplaceCode "post_workplace_code",
}

impl Field {
    /// The field and its item as one name, such as `title`, `OKRES` or `posts.0.number`.
    pub fn path(self, item: Option<&str>) -> String {
        match (self, item) {
            (Self::PostNumber, Some(position)) => format!("posts.{position}.number"),
            (Self::PostWorkplaceCode, Some(position)) => format!("posts.{position}.workplace_code"),
            (_, Some(item)) => item.to_owned(),
            (_, None) => self.as_str().to_owned(),
        }
    }
}
