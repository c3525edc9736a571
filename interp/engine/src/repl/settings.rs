//! `:set` and `:unset`.

use super::command;
use super::workspace::Workspace;
use crate::failure::Failure;
use crate::options::Options;
use std::path::PathBuf;

#[derive(Default)]
pub struct Settings {
    pub shows_cost: bool,
    pub shows_types: bool,
    /// Whether a line that leaves a block open is continued, up to a blank line.
    pub joins_lines: bool,
    pub prompt: Option<String>,
    /// For `:main` with none of its own, and for `:check`, `:verify` and `:step`.
    pub arguments: Vec<String>,
}

impl Settings {
    /// What is set in `options` holds for the files that are loaded later.
    pub fn change(
        &mut self,
        text: &str,
        is_on: bool,
        workspace: &mut Workspace,
        options: &mut Options,
    ) -> Result<(), Failure> {
        let words = command::words(text);
        if words.first().is_some_and(|first| first == "prompt") {
            self.prompt = (is_on && words.len() > 1).then(|| words[1..].join(" "));
            return Ok(());
        }
        if words.first().is_some_and(|first| first == "args") {
            self.arguments = if is_on { words[1..].to_vec() } else { Vec::new() };
            return Ok(());
        }
        for option in words {
            match (option.as_str(), option.strip_prefix("-X")) {
                ("+s", _) => self.shows_cost = is_on,
                ("+t", _) => self.shows_types = is_on,
                ("+m", _) => self.joins_lines = is_on,
                (_, Some(name)) => {
                    let name = if is_on { name.to_owned() } else { format!("No{name}") };
                    workspace.extensions = workspace.extensions.set(&name).map_err(Failure::message)?;
                }
                ("-i", _) if is_on => workspace.forget_folders(&std::mem::take(&mut options.include)),
                _ if is_on && option.starts_with("-i") => {
                    let folders = Vec::from_iter(option[2..].split(':').map(PathBuf::from));
                    workspace.look_in(&folders);
                    options.include.extend(folders);
                }
                _ if is_on && workspace.choose_warnings(&option) => options.warnings.push(option),
                _ => {
                    let known = "+s, +t, +m, -XExtension, -Wwarning, -iDIR, args and prompt";
                    return Err(Failure::Message(format!("there is no option `{option}`; there are {known}")));
                }
            }
        }
        Ok(())
    }
}
