//! `varietal completions` and `varietal man`, both made from the definition of the arguments.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(varietal completions bash)")]
pub(super) struct Completions {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  varietal man | man -l -")]
pub(super) struct Page {}

pub(super) fn completions(args: &Completions, mut root: Command) -> io::Result<Vec<u8>> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut root, "varietal", &mut script);
    Ok(script)
}

/// One page, with a section for each command.
pub(super) fn page(root: Command) -> io::Result<Vec<u8>> {
    let mut page = Vec::new();
    let out = &mut page;
    let root = root.disable_help_subcommand(true);
    let man = Man::new(root.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_options_section(out)?;
    root.get_subcommands()
        .filter(|command| !command.is_hide_set())
        .try_for_each(|command| section("varietal", command, out))?;
    man.render_extra_section(out)?;
    Ok(page)
}

fn section(parent: &str, command: &Command, out: &mut Vec<u8>) -> io::Result<()> {
    let name = format!("{parent} {}", command.get_name());
    let man = Man::new(
        command.clone().bin_name(&name).disable_help_flag(true).disable_help_subcommand(true),
    );
    let mut body = Vec::new();
    man.render_synopsis_section(&mut body)?;
    man.render_description_section(&mut body)?;
    man.render_options_section(&mut body)?;
    writeln!(out, ".SH \"{}\"", name.to_uppercase())?;
    out.write_all(String::from_utf8_lossy(&body).replace("\n.SH ", "\n.SS ").as_bytes())?;
    if let Some(examples) = command.get_after_help().or(command.get_after_long_help()) {
        let examples = examples.to_string().replace('\\', "\\e").replace('\n', "\n\\&");
        writeln!(out, ".PP\n.nf\n{examples}\n.fi")?;
    }
    command.get_subcommands().try_for_each(|inner| section(&name, inner, out))
}
