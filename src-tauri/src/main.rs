//! Okienko's window: thin typed commands over the core, the system's file dialogs, and one web view.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod app;
mod commands;
mod dialogs;
mod events;
mod handles;
#[cfg(debug_assertions)]
mod live_assets;
mod picked_files;
mod tasks;
mod window;

use std::{error::Error, process::ExitCode};

use clap::Parser;
use tauri::{AppHandle, Manager, RunEvent, async_runtime::block_on};

use crate::app::App;

/// Connects a Polish clinic to P1, the national e-health platform.
///
/// OKIENKO_HOME names the folder of the workstation's data, where it is not the usual one.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// Practise on invented patients; nothing is kept and P1 is never called
    #[arg(long)]
    training: bool,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Okienko cannot start: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let training = arguments.training;

    let mut context = tauri::generate_context!();
    #[cfg(debug_assertions)]
    live_assets::prefer(&mut context);
    if training {
        // Its own identity, so that training can run beside the real window and shares no storage with it.
        context.config_mut().identifier += ".training";
    }

    let commands = commands::all();
    let program = tauri::Builder::default()
        .plugin(tauri_plugin_single_instance::init(|handle, _, _| {
            window::raise(handle)
        }))
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_notification::init())
        .invoke_handler(commands.invoke_handler())
        .on_window_event(events::on_window_event)
        .setup(move |tauri| {
            commands.mount_events(tauri);
            events::relay(tauri.handle().clone());
            Ok(window::open(tauri.handle(), training)?)
        })
        .build(context)?;

    // Only now: a second instance exits while it is built, and would crash with the store in use.
    program.manage(block_on(async { App::start(training) }));

    program.run(|handle, event| {
        if matches!(event, RunEvent::Exit) {
            close(handle);
        }
    });
    Ok(())
}

fn close(handle: &AppHandle) -> ! {
    block_on(handle.state::<App>().close());
    handle.cleanup_before_exit();

    okienko_core::exit(0)
}
