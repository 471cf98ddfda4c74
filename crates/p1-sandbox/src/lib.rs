//! A strict stand-in for P1, on loopback only.
//!
//! It shares no code with `p1-client`, so that one mistake cannot pass on both sides. Where CeZ's
//! documents are silent its answers are invented, like its clinic and its patients.

mod control;
mod edm;
mod faults;
mod files;
mod http;
mod log;
mod oauth;
mod patients;
mod pdf;
mod pki;
mod profile;
mod refusal;
mod reports;
mod server;
mod settings;
mod state;
mod vaccination;

use std::{io, net::Ipv4Addr, path::PathBuf, sync::Arc};

use tokio::{net::TcpListener, task::JoinSet};

pub use crate::{
    faults::{Fault, FaultKind},
    log::Logged,
    patients::{CLINIC, PATIENTS, Patient, STAFF, StaffMember},
    pki::Identity,
    profile::PROFILE_DESCRIPTION,
    settings::{AuditPort, Settings},
};
use crate::{
    pki::Pki,
    state::{State, lock},
};

/// Where a sandbox listens, and where it keeps its keys.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The port of P1's services. Zero picks a free one.
    pub port: u16,
    /// The port for audit messages. Zero picks a free one.
    pub audit_port: u16,
    /// Where the keys are kept between runs. Without it they are new each time.
    pub key_folder: Option<PathBuf>,
}

/// A running sandbox. It stops when dropped.
pub struct Sandbox {
    state: Arc<State>,
    audit_port: u16,
    _servers: JoinSet<()>,
}

impl Sandbox {
    /// Starts three servers: P1, a hospital's repository and the audit port.
    pub async fn start(options: Options) -> io::Result<Self> {
        let key_folder = options.key_folder;
        let pki = tokio::task::spawn_blocking(move || Pki::new(key_folder.as_deref())).await??;

        let p1_listener = listen(options.port).await?;
        let hospital_listener = listen(0).await?;
        let audit_listener = listen(options.audit_port).await?;

        let p1_port = p1_listener.local_addr()?.port();
        let hospital_port = hospital_listener.local_addr()?.port();
        let audit_port = audit_listener.local_addr()?.port();

        let p1_tls = pki.acceptor(&pki.server)?;
        let hospital_tls = pki.acceptor(&pki.hospital)?;
        let audit_tls = pki.acceptor(&pki.server)?;

        let state = Arc::new(State::new(pki, p1_port, hospital_port));
        let mut servers = JoinSet::new();
        servers.spawn(server::serve(
            p1_listener,
            p1_tls,
            server::p1_routes(),
            state.clone(),
        ));
        servers.spawn(server::serve(
            hospital_listener,
            hospital_tls,
            edm::hospital_routes(),
            state.clone(),
        ));
        servers.spawn(edm::audit::serve(audit_listener, audit_tls, state.clone()));

        Ok(Self {
            state,
            audit_port,
            _servers: servers,
        })
    }

    /// The host and port that take audit messages.
    pub fn audit_address(&self) -> String {
        format!("localhost:{}", self.audit_port)
    }

    /// The base URL of P1's services.
    pub fn url(&self) -> String {
        self.state.url()
    }

    /// The root that the server's and the clinic's certificates chain to, in DER.
    pub fn root_certificate(&self) -> &[u8] {
        &self.state.pki.root
    }

    /// The clinic's key and chain for the TLS handshake.
    pub fn tls(&self) -> &Identity {
        &self.state.pki.tls
    }

    /// The clinic's key and chain for signing requests.
    pub fn wss(&self) -> &Identity {
        &self.state.pki.wss
    }

    /// The key that opens the sandbox's QR codes, as a DER `SubjectPublicKeyInfo`.
    pub fn proof_public_key(&self) -> Vec<u8> {
        self.state.pki.signer_public_key_info()
    }

    /// Changes the settings for the requests that follow.
    pub fn change(&self, change: impl FnOnce(&mut Settings)) {
        change(&mut lock(&self.state.settings));
    }

    /// Adds a fault after those that are already waiting.
    pub fn inject(&self, fault: Fault) {
        lock(&self.state.faults).push(fault);
    }

    /// Removes the faults and returns them, each with the times that it had left.
    pub fn clear_faults(&self) -> Vec<Fault> {
        std::mem::take(&mut lock(&self.state.faults))
    }

    /// Returns the requests since the last call, and forgets them.
    pub fn take_requests(&self) -> Vec<Logged> {
        log::take(&self.state)
    }
}

async fn listen(port: u16) -> io::Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await
}
