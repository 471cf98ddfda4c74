//! P1's directory of repositories (SZAR; EDM specification, 9.1). Replies are read by local name.

use roxmltree::Node;

use super::Repository;
use crate::{
    Client, ErrorKind,
    error::{Error, Result},
    profile::Key,
    soap::{Addressing, Operation, Version},
    transport::{Request, retrying},
    xml::{self, Element, element},
};

/// The name under which a repository's access data holds the address of its service.
const ADDRESS_PARAMETER: &str = "urn:csioz:p1:daneDostepowe:adresUslugi";
const REPOSITORY_ID: &str = "identyfikatorRepozytorium";
const REGISTRATION: &str = "RejestrowanieRepozytoriumRequest";

impl Client {
    /// Looks up a repository's access data, as names and values. It is empty if P1 has none.
    pub async fn repository_access_data(&self, id: &str) -> Result<Vec<(String, String)>> {
        let profile = self.profile();
        let wanted = element(format!("mt:{}", profile.text(Key::SzarLookupId))).text(id);
        let content = message(profile.text(Key::SzarLookupRequest)).child(wanted);
        let action = profile.text(Key::SzarLookupAction);
        let request = self.szar_request(Key::SzarLookupPath, action, content)?;

        let parameter_element = profile.text(Key::SzarParameter);
        self.call_szar(request, |reply| {
            Ok(read_parameters(reply, parameter_element))
        })
        .await
    }

    /// Looks up the address of a repository's service, if P1 has one.
    ///
    /// Its owner wrote the address, and [`Repository::new`] checks it.
    pub async fn repository_address(&self, id: &str) -> Result<Option<String>> {
        let parameters = self.repository_access_data(id).await?;

        let found = parameters
            .into_iter()
            .find(|(name, _)| name == ADDRESS_PARAMETER);
        Ok(found.map(|(_, address)| address))
    }

    /// Gets the id of the clinic's repository, which P1 makes if there is none.
    ///
    /// Asking again gives the same id.
    pub async fn register_repository(&self) -> Result<String> {
        let request = self.registration_request(message(REGISTRATION))?;
        self.call_szar(request, read_repository_id).await
    }

    /// Makes a further repository for the clinic, and returns its id.
    ///
    /// After [`Error::outcome_unknown`] there may be one more than was wanted.
    pub async fn register_another_repository(&self) -> Result<String> {
        let force_new = element("mt:wymusUtworzenieNowegoRepozytorium").text("true");
        let request = self.registration_request(message(REGISTRATION).child(force_new))?;
        self.call_szar(request.writing(), read_repository_id).await
    }

    /// Sets the address of one of the clinic's repositories.
    ///
    /// P1 replaces the whole set of access data, so give any `other` names and values that should
    /// stay. An address among them is ignored.
    pub async fn set_repository_address(
        &self,
        repository: &Repository,
        other: &[(String, String)],
    ) -> Result<()> {
        let mut access_data = element("mt:daneDostepowe")
            .child(element(format!("mt:{REPOSITORY_ID}")).text(&repository.id))
            .child(parameter(ADDRESS_PARAMETER, repository.address()));
        for (name, value) in other {
            if name != ADDRESS_PARAMETER {
                access_data = access_data.child(parameter(name, value));
            }
        }

        let content = message("RejestrowanieDanychDostepowychRequest").child(access_data);
        let request =
            self.szar_request(Key::SzarRegisterPath, "urn:rejestrujDaneDostepowe", content)?;
        self.call_szar(request, |_| Ok(())).await
    }

    fn registration_request(&self, content: Element) -> Result<Request> {
        self.szar_request(Key::SzarRegisterPath, "urn:rejestrujRepozytorium", content)
    }

    fn szar_request(&self, path: Key, action: &str, content: Element) -> Result<Request> {
        let operation = Operation {
            url: self.profile().url(path, &[]),
            action,
            version: Version::Soap11,
            addressing: Addressing::LeftOut,
        };
        self.soap_request(&operation, None, content)
    }

    /// Sends the request, and hands the reply to `read` unless its status is a refusal.
    async fn call_szar<T>(
        &self,
        request: Request,
        read: impl Fn(Node<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        retrying(|| async {
            let body = self.0.transport.send(request.clone()).await?.body().await?;

            self.read_soap(&body, |reply| {
                check_success(reply, body.status)?;
                read(reply)
            })
        })
        .await
    }
}

fn message(name: &str) -> Element {
    element(format!("ws:{name}"))
        .attribute("xmlns:ws", "http://csioz.gov.pl/p1/szar/ws/v1")
        .attribute("xmlns:mt", "http://csioz.gov.pl/p1/szar/mt/v1")
}

fn parameter(name: &str, value: &str) -> Element {
    element("mt:parametr")
        .attribute("klucz", name)
        .attribute("wartosc", value)
}

/// A reply that has no status counts as a success.
fn check_success(reply: Node<'_, '_>, http_status: u16) -> Result<()> {
    let Some(status) = xml::find_text(reply, "status") else {
        return Ok(());
    };
    if status.to_uppercase().ends_with("SUKCES") {
        return Ok(());
    }

    let refusal = ErrorKind::Refused {
        status: http_status,
        code: Some(status),
        message: xml::find_text(reply, "opis").unwrap_or_default(),
    };
    Err(refusal.into())
}

fn read_repository_id(reply: Node<'_, '_>) -> Result<String> {
    xml::find_text(reply, REPOSITORY_ID)
        .ok_or_else(|| Error::unreadable("the reply names no repository"))
}

fn read_parameters(reply: Node<'_, '_>, element_name: &str) -> Vec<(String, String)> {
    let mut parameters = Vec::new();

    for node in reply.descendants() {
        if node.tag_name().name() == element_name
            && let Some(name) = attribute_or_element(node, "klucz")
            && let Some(value) = attribute_or_element(node, "wartosc")
        {
            parameters.push((name, value));
        }
    }
    parameters
}

/// The reply's schema is not public, so both forms are read.
fn attribute_or_element(node: Node<'_, '_>, name: &str) -> Option<String> {
    match node.attribute(name) {
        Some(value) => Some(value.to_owned()),
        None => xml::find_text(node, name),
    }
}
