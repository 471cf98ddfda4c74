//! P1's directory of repositories (SZAR; EDM specification, 9.1). Replies are read by local name.

use roxmltree::Node;

use crate::{
    Client, ErrorKind,
    error::{Error, Result},
    profile::Key,
    soap::{Addressing, Operation, Version},
    transport::{Request, retrying},
    xml::{self, Element, element},
};

const ADDRESS: &str = "urn:csioz:p1:daneDostepowe:adresUslugi";
const REPOSITORY_ID: &str = "identyfikatorRepozytorium";

impl Client {
    /// A repository's access data as names and values, empty if P1 has none.
    pub async fn repository_access_data(&self, id: &str) -> Result<Vec<(String, String)>> {
        let profile = self.profile();
        let content = message(profile.text(Key::SzarLookupRequest))
            .child(element(format!("mt:{}", profile.text(Key::SzarLookupId))).text(id));
        let request = self.szar_request(
            Key::SzarLookupPath,
            profile.text(Key::SzarLookupAction),
            content,
        )?;
        self.call_szar(request, |reply| {
            let parameters = reply
                .descendants()
                .filter(|node| node.tag_name().name() == profile.text(Key::SzarParameter));
            let part = |node: Node<'_, '_>, name| {
                node.attribute(name)
                    .map(str::to_owned)
                    .or_else(|| xml::find_text(node, name))
            };
            Ok(parameters
                .filter_map(|node| part(node, "klucz").zip(part(node, "wartosc")))
                .collect())
        })
        .await
    }

    /// The address of a repository's service, if P1 has one.
    pub async fn repository_address(&self, id: &str) -> Result<Option<String>> {
        Ok(self
            .repository_access_data(id)
            .await?
            .into_iter()
            .find(|(name, _)| name == ADDRESS)
            .map(|(_, address)| address))
    }

    /// The id of the clinic's repository, which P1 makes if there is none. Asking again gives the same id.
    pub async fn register_repository(&self) -> Result<String> {
        self.register(message("RejestrowanieRepozytoriumRequest"), |request| {
            request
        })
        .await
    }

    /// Makes a further repository. After [`Error::outcome_unknown`] there may be one more than was wanted.
    pub async fn register_another_repository(&self) -> Result<String> {
        let content = message("RejestrowanieRepozytoriumRequest")
            .child(element("mt:wymusUtworzenieNowegoRepozytorium").text("true"));
        self.register(content, Request::writing).await
    }

    /// Sets the address of one of the clinic's repositories. P1 replaces the whole set of access
    /// data, so give any `other` names and values that should stay.
    pub async fn set_repository_address(
        &self,
        repository: &super::Repository,
        other: &[(String, String)],
    ) -> Result<()> {
        let others = other
            .iter()
            .filter(|(name, _)| name != ADDRESS)
            .map(|(name, value)| (name.as_str(), value.as_str()));
        let parameters = [(ADDRESS, repository.address())].into_iter().chain(others);
        let data = element("mt:daneDostepowe")
            .child(element(format!("mt:{REPOSITORY_ID}")).text(&repository.id))
            .children(parameters.map(|(name, value)| {
                element("mt:parametr")
                    .attribute("klucz", name)
                    .attribute("wartosc", value)
            }));
        let content = message("RejestrowanieDanychDostepowychRequest").child(data);
        self.call_szar(
            self.szar_request(Key::SzarRegisterPath, "urn:rejestrujDaneDostepowe", content)?,
            |_| Ok(()),
        )
        .await
    }

    async fn register(&self, content: Element, mark: fn(Request) -> Request) -> Result<String> {
        let request =
            mark(self.szar_request(Key::SzarRegisterPath, "urn:rejestrujRepozytorium", content)?);
        self.call_szar(request, |reply| {
            xml::find_text(reply, REPOSITORY_ID)
                .ok_or_else(|| Error::unreadable("the reply names no repository"))
        })
        .await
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

    async fn call_szar<T>(
        &self,
        request: Request,
        read: impl Fn(Node<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        retrying(|| async {
            let body = self.0.transport.send(request.clone()).await?.body().await?;
            self.read_soap(&body, |reply| match xml::find_text(reply, "status") {
                Some(status) if !status.to_uppercase().ends_with("SUKCES") => {
                    Err(ErrorKind::Refused {
                        status: body.status,
                        code: Some(status),
                        message: xml::find_text(reply, "opis").unwrap_or_default(),
                    }
                    .into())
                }
                _ => read(reply),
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
