//! The audit port (ITI-20): one syslog message a connection, and one line in reply.

use std::{future::pending, io, sync::Arc};

use roxmltree::Document;
use tokio::{
    io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
    task::JoinSet,
};
use tokio_rustls::TlsAcceptor;

use crate::{
    AuditPort,
    server::forget_finished,
    state::{State, lock},
};

const LARGEST_FRAME: u64 = 64 << 10;
const END_OF_FRAME: u8 = 0x03;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// The codes that the record of a fetched document has: the event (Import), the transaction, the
/// roles of the destination and the source, and the kind of the document's id.
const REQUIRED_CODES: [&str; 5] = ["110107", "ITI-43", "110152", "110153", "9"];

pub(crate) async fn serve(listener: TcpListener, tls: TlsAcceptor, state: Arc<State>) {
    let mut connections = JoinSet::new();

    loop {
        let Ok((socket, _address)) = listener.accept().await else {
            continue;
        };
        forget_finished(&mut connections);

        let mode = state.settings().audit_port;
        connections.spawn(receive(socket, tls.clone(), state.clone(), mode));
    }
}

async fn receive(
    socket: TcpStream,
    tls: TlsAcceptor,
    state: Arc<State>,
    mode: AuditPort,
) -> io::Result<()> {
    if mode == AuditPort::Down {
        return Ok(());
    }

    let mut socket = BufReader::new(tls.accept(socket).await?);
    let mut frame = Vec::new();
    let mut limited = (&mut socket).take(LARGEST_FRAME);
    limited.read_until(END_OF_FRAME, &mut frame).await?;
    if frame.is_empty() {
        return Ok(());
    }

    let verdict = match mode {
        AuditPort::Silent => return pending().await,
        AuditPort::Refusing => Err("Nieznany_podmiot"),
        _ => audit_record(&String::from_utf8_lossy(&frame)),
    };
    let reply = match verdict {
        Ok(xml) => {
            lock(&state.audit).push(xml);
            "Komunikat_logu_zostal_zarejestrowany".to_owned()
        }
        Err(reason) => format!("Komunikat_logu_nie_zostal_zarejestrowany_-_{reason}"),
    };

    socket.write_all(reply.as_bytes()).await?;
    socket.shutdown().await
}

/// The XML in a frame, or the reason for refusing it. A frame is a length, a space, a syslog
/// header, a byte order mark, the XML and an end mark.
fn audit_record(frame: &str) -> Result<String, &'static str> {
    let frame = frame
        .strip_suffix(char::from(END_OF_FRAME))
        .ok_or("Przekroczono_dopuszczalna_wielkosc_komunikatu_logu_atna")?;

    let (length, message) = frame.split_once(' ').ok_or("Niepoprawna_dlugosc")?;
    if length.parse::<usize>() != Ok(message.len()) {
        return Err("Niepoprawna_dlugosc");
    }

    let (header, xml) = message.split_once(BYTE_ORDER_MARK).ok_or("Brak_BOM")?;
    let has_priority_and_version = header.starts_with("<85>1 ");
    let has_message_id = header.split(' ').nth(5) == Some("IHE+RFC-3881");
    if !has_priority_and_version || !has_message_id {
        return Err("Niepoprawny_naglowek");
    }

    let document = Document::parse(xml).map_err(|_| "Niepoprawny_XML")?;
    for code in REQUIRED_CODES {
        let has_code = document
            .descendants()
            .any(|node| node.attribute("csd-code") == Some(code));
        if !has_code {
            return Err("Niepoprawna_tresc");
        }
    }

    Ok(xml.into())
}
