//! The one web view.

use tauri::{AppHandle, Manager, WebviewUrl, WebviewWindowBuilder};

const LABEL: &str = "main";

pub(crate) fn open(handle: &AppHandle, training: bool) -> tauri::Result<()> {
    let title = if training {
        "Okienko – SZKOLENIE"
    } else {
        "Okienko"
    };
    // WebDriver cannot attach to a private web view.
    let is_automated = std::env::var_os("TAURI_WEBVIEW_AUTOMATION").is_some();

    WebviewWindowBuilder::new(handle, LABEL, WebviewUrl::default())
        .title(title)
        .inner_size(1280.0, 720.0)
        .min_inner_size(640.0, 380.0)
        .incognito(training && !is_automated)
        // WebView2 would otherwise remember PESELs, whatever the fields ask for.
        .general_autofill_enabled(false)
        .on_navigation(|url| url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost"))
        .build()?;
    Ok(())
}

/// Brings the window forward, as a second start does.
pub(crate) fn raise(handle: &AppHandle) {
    if let Some(window) = handle.get_webview_window(LABEL) {
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}

/// Blocks until the main thread has answered.
pub(crate) fn is_focused(handle: &AppHandle) -> bool {
    handle
        .get_webview_window(LABEL)
        .is_some_and(|window| window.is_focused().unwrap_or(false))
}
