//! The audit port (ITI-20).

use std::{io, sync::Arc};

use tokio::{
    io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader},
    net::TcpListener,
    task::JoinSet,
};
use tokio_rustls::TlsAcceptor;

use crate::{
    control::AuditPort,
    state::{State, lock},
};

const LARGEST: u64 = 64 << 10;

pub(crate) async fn serve(listener: TcpListener, tls: TlsAcceptor, state: Arc<State>) {
    let mut connections = JoinSet::new();
    loop {
        let Ok((socket, _)) = listener.accept().await else {
            continue;
        };
        while connections.try_join_next().is_some() {}
        let (tls, state, mode) = (tls.clone(), state.clone(), state.settings().audit_port);
        connections.spawn(async move {
            if mode == AuditPort::Down {
                return Ok(());
            }
            let mut socket = BufReader::new(tls.accept(socket).await?);
            let mut frame = Vec::new();
            if (&mut socket)
                .take(LARGEST)
                .read_until(0x03, &mut frame)
                .await?
                == 0
            {
                return Ok(());
            }
            let verdict = match check(&String::from_utf8_lossy(&frame)) {
                _ if mode == AuditPort::Silent => return std::future::pending().await,
                _ if mode == AuditPort::Refusing => Err("Nieznany_podmiot"),
                verdict => verdict,
            };
            let reply = verdict.map_or_else(
                |reason| format!("Komunikat_logu_nie_zostal_zarejestrowany_-_{reason}"),
                |xml| {
                    lock(&state.audit).push(xml);
                    "Komunikat_logu_zostal_zarejestrowany".into()
                },
            );
            socket.write_all(reply.as_bytes()).await?;
            socket.shutdown().await?;
            io::Result::Ok(())
        });
    }
}

fn check(frame: &str) -> Result<String, &'static str> {
    let frame = frame
        .strip_suffix('\u{3}')
        .ok_or("Przekroczono_dopuszczalna_wielkosc_komunikatu_logu_atna")?;
    let (_, message) = frame
        .split_once(' ')
        .filter(|(length, rest)| length.parse() == Ok(rest.len()))
        .ok_or("Niepoprawna_dlugosc")?;
    let (head, xml) = message.split_once('\u{feff}').ok_or("Brak_BOM")?;
    if !head.starts_with("<85>1 ") || head.split(' ').nth(5) != Some("IHE+RFC-3881") {
        return Err("Niepoprawny_naglowek");
    }
    let document = roxmltree::Document::parse(xml).map_err(|_| "Niepoprawny_XML")?;
    let has = |code| {
        document
            .descendants()
            .any(|node| node.attribute("csd-code") == Some(code))
    };
    if ["110107", "ITI-43", "110152", "110153", "9"]
        .into_iter()
        .all(has)
    {
        Ok(xml.into())
    } else {
        Err("Niepoprawna_tresc")
    }
}
