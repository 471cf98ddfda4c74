//! A strict stand-in for P1, on loopback only.
//!
//! It shares no code with `p1-client`, so that one mistake cannot pass on both sides. Where CeZ's
//! documents are silent its answers are invented, like its clinic and its patients.

mod control;
mod edm;
mod faults;
mod files;
mod oauth;
mod patients;
mod pdf;
mod pki;
mod profile;
mod reports;
mod server;
mod state;
mod vaccination;

use std::{io, net::Ipv4Addr, path::PathBuf, sync::Arc};

use tokio::{net::TcpListener, task::JoinSet};

pub use crate::{
    control::{AuditPort, Logged, Settings},
    faults::{Fault, FaultKind},
    patients::{CLINIC, PATIENTS, Patient, STAFF, StaffMember},
    pki::Identity,
    profile::PROFILE_DESCRIPTION,
};
use crate::{pki::Pki, state::State};

#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Zero picks a free port.
    pub port: u16,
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
    pub async fn start(options: Options) -> io::Result<Self> {
        let pki =
            tokio::task::spawn_blocking(move || Pki::new(options.key_folder.as_deref())).await??;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, options.port)).await?;
        let hospital = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let state = Arc::new(State::new(
            pki,
            listener.local_addr()?.port(),
            hospital.local_addr()?.port(),
        ));
        let mut servers = JoinSet::new();
        for (listener, identity, routes) in [
            (listener, &state.pki.server, server::p1_routes()),
            (hospital, &state.pki.hospital, edm::hospital_routes()),
        ] {
            servers.spawn(server::serve(
                listener,
                state.pki.acceptor(identity)?,
                routes,
                state.clone(),
            ));
        }
        let audit = TcpListener::bind((Ipv4Addr::LOCALHOST, options.audit_port)).await?;
        let audit_port = audit.local_addr()?.port();
        servers.spawn(edm::audit::serve(
            audit,
            state.pki.acceptor(&state.pki.server)?,
            state.clone(),
        ));
        Ok(Self {
            state,
            audit_port,
            _servers: servers,
        })
    }

    pub fn audit_address(&self) -> String {
        format!("localhost:{}", self.audit_port)
    }

    pub fn url(&self) -> String {
        self.state.url()
    }

    /// The root that the server's and the clinic's certificates chain to, in DER.
    pub fn root_certificate(&self) -> &[u8] {
        &self.state.pki.root
    }

    pub fn tls(&self) -> &Identity {
        &self.state.pki.tls
    }

    pub fn wss(&self) -> &Identity {
        &self.state.pki.wss
    }

    /// The key that opens the sandbox's QR codes, as a DER `SubjectPublicKeyInfo`.
    pub fn proof_public_key(&self) -> Vec<u8> {
        self.state.pki.signer_public_key()
    }

    pub fn change(&self, change: impl FnOnce(&mut Settings)) {
        change(&mut state::lock(&self.state.settings));
    }

    pub fn inject(&self, fault: Fault) {
        state::lock(&self.state.faults).push(fault);
    }

    /// Returns the faults, each with the times that it had left.
    pub fn clear_faults(&self) -> Vec<Fault> {
        std::mem::take(&mut state::lock(&self.state.faults))
    }

    /// Returns the requests since the last call, and forgets them.
    pub fn take_requests(&self) -> Vec<Logged> {
        state::lock(&self.state.log).drain(..).collect()
    }
}
