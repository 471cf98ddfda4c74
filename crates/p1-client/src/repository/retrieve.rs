//! Retrieve Document Set (ITI-43).

use std::io::{self, Write};

use serde::Serialize;

use super::{
    Repository, XDS_NAMESPACE, mtom_request,
    part::{NewSink, Part},
    unpack::{Unpacker, not_a_repository},
};
use crate::{
    AuditMessage, Caller, Client, Identifier, Limit,
    audit::Import,
    error::Result,
    profile::Key,
    saml::Action,
    transport::Reply,
    xds::DocumentEntry,
    xml::{Element, element},
};

/// What a repository gave in answer to [`Client::retrieve`].
#[non_exhaustive]
pub struct Retrieval<W> {
    /// One outcome for each entry asked for, in that order.
    pub documents: Vec<Retrieved<W>>,
    /// Whose certificate the repository showed, where that could be read.
    pub server: Option<Server>,
}

/// The outcome for one document. Others of the same request may fare differently.
#[non_exhaustive]
pub struct Retrieved<W> {
    /// The sink that holds the document, or why there is none. Its size and hash match the entry,
    /// as far as the entry states them.
    pub content: Result<W>,
    /// The audit message that P1 must be sent. There is one whenever the repository handed the
    /// document over, even a damaged one.
    pub audit: Option<AuditMessage>,
}

/// Whose certificate the repository showed.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Server {
    /// The distinguished name of the certificate's holder.
    pub subject: String,
    /// The distinguished name of the authority that issued it.
    pub issuer: String,
}

/// A reply that has been unpacked, and not yet checked against the entries.
struct Delivery<W> {
    parts: Vec<Result<Part<W>>>,
    server: Option<Server>,
}

impl Client {
    /// Fetches documents of one patient from one repository, streaming each into a new sink.
    ///
    /// A sink is written before its content can be checked, and `new_sink` may be called more
    /// often than there are entries. Use only the sinks that come back; the rest are dropped.
    pub async fn retrieve<W: Write + Send>(
        &self,
        caller: &Caller,
        patient: &Identifier,
        repository: &Repository,
        entries: &[DocumentEntry],
        new_sink: &(dyn Fn() -> io::Result<W> + Sync),
    ) -> Result<Retrieval<W>> {
        for entry in entries {
            Limit::DocumentSize.check(entry.size.unwrap_or(0))?;
        }

        let operation = &repository.operation(self.profile().text(Key::Iti43Action));
        let content = &retrieve_request(repository, entries);
        let fetch = |assertion| async move {
            let request = mtom_request(self, operation, &assertion, content.clone(), None)?;
            let reply = self.send_to_repository(request).await?;
            self.read_delivery(reply, entries, new_sink).await
        };
        let Delivery { parts, server } = self
            .with_assertion(caller, Some(patient), Action::Read, fetch)
            .await?;

        let mut documents = Vec::new();
        for (entry, part) in entries.iter().zip(parts) {
            let retrieved = match part {
                Ok(part) => Retrieved {
                    audit: Some(import_audit(caller, patient, repository, entry)),
                    content: part.into_checked(entry),
                },
                Err(error) => Retrieved {
                    audit: None,
                    content: Err(error),
                },
            };
            documents.push(retrieved);
        }
        Ok(Retrieval { documents, server })
    }

    async fn read_delivery<W: Write + Send>(
        &self,
        mut reply: Reply,
        entries: &[DocumentEntry],
        new_sink: NewSink<'_, W>,
    ) -> Result<Delivery<W>> {
        // An error or a proxy's page is read whole, for the best account of what went wrong.
        if reply.status() != 200 || reply.content_type().contains("html") {
            let body = reply.body().await?;
            return self.read_soap(&body, |_| Err(not_a_repository()));
        }

        // The widest limit will do here, as the unpacker holds the reply to those of its parts.
        let mut unpacker = Unpacker::new(reply.content_type(), entries, new_sink);
        while let Some(chunk) = reply.chunk(Limit::ReportSize).await? {
            unpacker
                .feed(&chunk)
                .map_err(|error| reply.with_exchange(error))?;
        }

        let parts = unpacker
            .finish(entries, self.profile())
            .map_err(|error| reply.with_exchange(error))?;
        let server = reply.server_certificate().and_then(Server::of_certificate);
        Ok(Delivery { parts, server })
    }
}

impl Server {
    fn of_certificate(der: &[u8]) -> Option<Self> {
        let (_, certificate) = x509_parser::parse_x509_certificate(der).ok()?;

        Some(Self {
            subject: certificate.subject().to_string(),
            issuer: certificate.issuer().to_string(),
        })
    }
}

fn retrieve_request(repository: &Repository, entries: &[DocumentEntry]) -> Element {
    let wanted = entries
        .iter()
        .map(|entry| document_request(repository, entry));

    element("xds:RetrieveDocumentSetRequest")
        .attribute("xmlns:xds", XDS_NAMESPACE)
        .children(wanted)
}

fn document_request(repository: &Repository, entry: &DocumentEntry) -> Element {
    let mut request = element("xds:DocumentRequest");
    if let Some(home) = &entry.home_community {
        request = request.child(element("xds:HomeCommunityId").text(home));
    }

    request
        .child(element("xds:RepositoryUniqueId").text(&repository.id))
        .child(element("xds:DocumentUniqueId").text(&entry.unique_id))
}

fn import_audit(
    caller: &Caller,
    patient: &Identifier,
    repository: &Repository,
    entry: &DocumentEntry,
) -> AuditMessage {
    let import = Import {
        patient,
        unique_id: &entry.unique_id,
        home_community: entry.home_community.as_deref(),
        repository: &repository.id,
        repository_url: &repository.url,
    };
    AuditMessage::of_import(caller, &import)
}
