//! A sandbox, a client that is connected to it, and the people whom the tests call for.

use std::fmt::Debug;

use p1_client::{Caller, Client, Credential, Error, ErrorKind, Identifier, Pesel, Profile, Role};
use p1_sandbox::{CLINIC, Fault, FaultKind, Identity, Options, Sandbox};
use serde_json::Value;

pub(crate) const DOCTOR: &str = "2.16.840.1.113883.3.4424.1.6.2:5425740";

pub(crate) struct Clinic {
    pub(crate) sandbox: Sandbox,
    pub(crate) client: Client,
}

impl Clinic {
    pub(crate) async fn start() -> Self {
        let sandbox = Sandbox::start(Options::default()).await.unwrap();

        let profile = Profile::custom(&sandbox.url())
            .and_then(|profile| profile.with("audit_address", &sandbox.audit_address()))
            .unwrap();
        let tls = credential(sandbox.tls());
        let wss = credential(sandbox.wss());
        let client = Client::builder(profile, tls, wss)
            .trust([sandbox.root_certificate().to_vec()])
            .build()
            .unwrap();

        Self { sandbox, client }
    }

    /// Spoils the next requests whose method and path hold `request`.
    pub(crate) fn inject(&self, request: &str, times: u32, kind: FaultKind) {
        self.sandbox.inject(Fault {
            request: request.into(),
            times,
            kind,
        });
    }

    /// Gives this reply to the next request whose method and path hold `request`.
    pub(crate) fn answer(&self, request: &str, status: u16, content_type: &str, body: &str) {
        let reply = FaultKind::Reply {
            status,
            content_type: content_type.into(),
            body: body.into(),
        };
        self.inject(request, 1, reply);
    }

    pub(crate) fn answer_json(&self, request: &str, body: &Value) {
        self.answer(request, 200, "application/json", &body.to_string());
    }

    pub(crate) fn answer_xml(&self, request: &str, body: &str) {
        self.answer(request, 200, "text/xml", body);
    }

    /// Counts the requests to paths that hold `path`, and forgets all requests.
    pub(crate) fn take_count_of(&self, path: &str) -> usize {
        let requests = self.sandbox.take_requests();
        requests
            .iter()
            .filter(|request| request.path.contains(path))
            .count()
    }
}

pub(crate) fn caller(role: Role) -> Caller {
    Caller::new(CLINIC.id.parse().unwrap(), DOCTOR.parse().unwrap(), role)
        .at(CLINIC.workplace.parse().unwrap())
        .acting_for(DOCTOR.parse().unwrap())
}

/// The sandbox's first patient, who has had the doses 1001 and 1002.
pub(crate) fn patient() -> Identifier {
    "80010199914".parse::<Pesel>().unwrap().into()
}

pub(crate) fn envelope(content: &str) -> String {
    let namespace = "http://www.w3.org/2003/05/soap-envelope";
    format!("<s:Envelope xmlns:s='{namespace}'><s:Body>{content}</s:Body></s:Envelope>")
}

/// The kind of error that a call must have ended with.
#[track_caller]
pub(crate) fn failure<T: Debug>(outcome: Result<T, Error>) -> ErrorKind {
    outcome.unwrap_err().kind().clone()
}

/// Why the reply to a call must have been unreadable.
#[track_caller]
pub(crate) fn why_unreadable<T: Debug>(outcome: Result<T, Error>) -> String {
    match failure(outcome) {
        ErrorKind::Unreadable { detail } => detail,
        other => panic!("expected an unreadable reply, got {other:?}"),
    }
}

fn credential(identity: &Identity) -> Credential {
    Credential::new(identity.key.clone(), identity.chain.clone()).unwrap()
}
