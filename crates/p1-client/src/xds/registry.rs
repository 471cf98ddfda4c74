//! Calls to the registry: where each transaction goes, and how its reply is received.

use super::{
    Search,
    reply::{Keep, not_a_registry},
    stream::parse_streamed,
};
use crate::{
    Caller, Client, Identifier, Limit, Profile,
    error::Result,
    profile::Key,
    saml::Action,
    soap::{Addressing, Operation, Version},
    transport::Reply,
    xml::Element,
};

/// The keys of the profile that hold a transaction's path and its SOAP action.
#[derive(Clone, Copy)]
pub(super) struct Transaction {
    path: Key,
    soap_action: Key,
}

impl Transaction {
    pub(super) const QUERY: Self = Self {
        path: Key::Iti18Path,
        soap_action: Key::Iti18Action,
    };
    pub(super) const REGISTER: Self = Self {
        path: Key::Iti42Path,
        soap_action: Key::Iti42Action,
    };
    pub(super) const UPDATE: Self = Self {
        path: Key::Iti57Path,
        soap_action: Key::Iti57Action,
    };
    pub(super) const REGISTER_TASK: Self = Self {
        path: Key::TaskPath,
        soap_action: Key::TaskAction,
    };
    pub(super) const QUERY_TASK: Self = Self {
        path: Key::TaskQueryPath,
        soap_action: Key::TaskQueryAction,
    };

    pub(super) fn operation(self, profile: &Profile) -> Operation<'_> {
        Operation {
            url: profile.url(self.path, &[]),
            action: profile.text(self.soap_action),
            version: Version::Soap12,
            addressing: Addressing::Sent,
        }
    }
}

impl Client {
    /// Sends a query under an assertion for `action`.
    pub(super) async fn query_registry(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        transaction: Transaction,
        query: Element,
        keep: Keep,
    ) -> Result<Search> {
        let operation = &transaction.operation(self.profile());
        let query = &query;

        self.with_assertion(caller, patient, action, |assertion| async move {
            let request = self.soap_request(operation, Some(&assertion), query.clone())?;
            let reply = self.0.transport.send(request).await?;
            self.read_registry_reply(reply, keep).await
        })
        .await
    }

    /// Sends a write and returns the `requestId` of its reply, if it has one.
    pub(super) async fn submit_to_registry(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        transaction: Transaction,
        content: Element,
    ) -> Result<Option<String>> {
        let operation = &transaction.operation(self.profile());
        let content = &content;

        self.with_assertion(caller, patient, action, |assertion| async move {
            let request = self.soap_request(operation, Some(&assertion), content.clone())?;
            let reply = self.0.transport.send(request.writing()).await?;
            self.read_receipt(reply).await
        })
        .await
    }

    /// Reads the reply to a write, and returns its `requestId` if it has one.
    pub(super) async fn read_receipt(&self, reply: Reply) -> Result<Option<String>> {
        let answer = self.read_registry_reply(reply, Keep::Nothing).await?;
        answer.into_receipt()
    }

    async fn read_registry_reply(&self, reply: Reply, keep: Keep) -> Result<Search> {
        let content_type = reply.content_type().to_ascii_lowercase();

        // An error or a proxy's page is read whole, for the best account of what went wrong.
        if reply.status() != 200 || content_type.contains("html") {
            let body = reply.body().await?;
            return self.read_soap(&body, |_| Err(not_a_registry()));
        }

        let profile = self.profile().clone();
        parse_streamed(reply, Limit::RegistrySize, move |mut incoming| {
            if content_type.starts_with("multipart/") {
                incoming.skip_mime_headers()?;
            }
            Search::read(incoming, keep, &profile)
        })
        .await
    }
}
