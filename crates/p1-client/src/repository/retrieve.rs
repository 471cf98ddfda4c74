//! Retrieve Document Set (ITI-43).

use std::io::{self, Write};

use serde::Serialize;

use super::{
    Repository, mtom_request,
    unpack::{Part, Unpacker},
};
use crate::{
    AuditMessage, Caller, Client, Identifier, Limit,
    audit::Import,
    error::{Error, Result},
    profile::Key,
    saml::Action,
    soap::{Addressing, Operation, Version},
    xds::DocumentEntry,
    xml::element,
};

#[non_exhaustive]
pub struct Retrieval<W> {
    /// One for each entry asked for, in that order.
    pub documents: Vec<Retrieved<W>>,
    pub server: Option<Server>,
}

#[non_exhaustive]
pub struct Retrieved<W> {
    /// The sink that holds the document, whose size and hash match the index.
    pub content: Result<W>,
    /// Present whenever the repository handed the document over, even a damaged one. P1 must be sent it.
    pub audit: Option<AuditMessage>,
}

/// Whose certificate the repository showed.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Server {
    pub subject: String,
    pub issuer: String,
}

impl Client {
    /// Fetches documents of one patient from one repository, streaming each into a new sink.
    pub async fn retrieve<W: Write + Send>(
        &self,
        caller: &Caller,
        patient: &Identifier,
        repository: &Repository,
        entries: &[DocumentEntry],
        new_sink: &(dyn Fn() -> io::Result<W> + Sync),
    ) -> Result<Retrieval<W>> {
        entries
            .iter()
            .try_for_each(|entry| Limit::DocumentSize.check(entry.size.unwrap_or(0)))?;
        let action = self.profile().text(Key::Iti43Action);
        let operation = &Operation {
            url: repository.url.clone(),
            action,
            version: Version::Soap12,
            addressing: Addressing::Sent,
        };
        let wanted = |entry: &DocumentEntry| {
            element("xds:DocumentRequest")
                .children(
                    entry
                        .home_community
                        .iter()
                        .map(|home| element("xds:HomeCommunityId").text(home)),
                )
                .child(element("xds:RepositoryUniqueId").text(&repository.id))
                .child(element("xds:DocumentUniqueId").text(&entry.unique_id))
        };
        let content = &element("xds:RetrieveDocumentSetRequest")
            .attribute("xmlns:xds", "urn:ihe:iti:xds-b:2007")
            .children(entries.iter().map(wanted));
        let (parts, server) = self
            .with_assertion(
                caller,
                Some(patient),
                Action::Read,
                |assertion| async move {
                    let mut reply = self
                        .send_to_repository(mtom_request(
                            self,
                            operation,
                            &assertion,
                            content.clone(),
                            None,
                        )?)
                        .await?;
                    if reply.status() != 200 || reply.content_type().contains("html") {
                        return self.read_soap(&reply.body().await?, |_| {
                            Err(Error::unreadable("the reply is not a repository's"))
                        });
                    }
                    let mut unpacker = Unpacker::new(reply.content_type(), entries, new_sink);
                    // The unpacker holds the reply to the limits of its parts.
                    while let Some(chunk) = reply.chunk(Limit::ReportSize).await? {
                        unpacker.feed(&chunk).map_err(|error| reply.blame(error))?;
                    }
                    let documents = unpacker
                        .finish(entries, self.profile())
                        .map_err(|error| reply.blame(error))?;
                    Ok((documents, reply.server_certificate().and_then(Server::of)))
                },
            )
            .await?;
        let retrieved = |(entry, part): (&DocumentEntry, Result<Part<W>>)| {
            let import = Import {
                patient,
                unique_id: &entry.unique_id,
                home_community: entry.home_community.as_deref(),
                repository: &repository.id,
                repository_url: &repository.url,
            };
            Retrieved {
                audit: part
                    .is_ok()
                    .then(|| AuditMessage::of_import(caller, &import)),
                content: part.and_then(|part| part.checked(entry)),
            }
        };
        Ok(Retrieval {
            documents: entries.iter().zip(parts).map(retrieved).collect(),
            server,
        })
    }
}

impl Server {
    fn of(certificate: &[u8]) -> Option<Self> {
        let (_, certificate) = x509_parser::parse_x509_certificate(certificate).ok()?;
        Some(Self {
            subject: certificate.subject().to_string(),
            issuer: certificate.issuer().to_string(),
        })
    }
}
