//! `varietal serve`.

use super::console;
use super::options::Common;
use crate::serve::{Limits, Server};
use crate::{Status, page};

/// Serve a page to work in, on this machine only
///
/// --timeout, --memory and --threads hold for each request. The defaults are 60 seconds and 1G.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  varietal serve --port 8080")]
pub(super) struct Args {
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

pub(super) fn run(args: &Args, common: &Common) -> Status {
    let limits = Limits {
        time: common.timeout.unwrap_or(page::TIME_LIMIT),
        memory: common.memory.unwrap_or(page::MEMORY_LIMIT),
        threads: common.threads,
    };
    match Server::bind(args.port.unwrap_or(0), limits) {
        Ok(server) => {
            // The server is of use even if nobody reads its address.
            let _ = console::print(format!("{}\n", server.address()).as_bytes());
            console::warn("open that address in a browser; Ctrl-C ends the server");
            server.run();
            Status::Yes
        }
        Err(error) => {
            console::warn(&format!(
                "cannot listen on the port: {error}; choose another with --port"
            ));
            Status::BadInput
        }
    }
}
