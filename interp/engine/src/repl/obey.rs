//! What each command does.

use super::command::{self, Action};
use super::evaluate::{Defined, Evaluator};
use super::generate::At;
use super::workspace::Workspace;
use super::{Flow, Repl, describe};
use crate::failure::Failure;
use heddle_syntax::Excerpt;
use indicatif::HumanCount;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

impl Repl<'_> {
    pub(super) fn obey(&mut self, evaluator: &mut Evaluator, input: Excerpt) -> Result<Flow, Failure> {
        let Some(line) = input.text.trim_start().strip_prefix(':') else {
            return self.evaluate(evaluator, |evaluator| evaluator.input(input));
        };
        let (command, argument) = command::parse(line).map_err(command::unknown)?;
        if argument.is_empty() && command.needs_argument() {
            return Err(Failure::Message(format!("write :{} {}", command.name, command.argument)));
        }
        let (console, workspace, excerpt) = (self.context.console, &mut evaluator.workspace, input.ending(argument));
        match command.action {
            Action::Type => console.print(describe::type_of(workspace, excerpt)?),
            Action::Kind => console.print(describe::kind_of(workspace, excerpt)?),
            Action::Browse => console.print(describe::browse(workspace, argument)?),
            Action::Show => console.print(describe::session(workspace, argument)?),
            Action::Info => {
                for name in argument.split_whitespace() {
                    console.print(describe::info(workspace, name)?);
                }
            }
            Action::Sprint => {
                for name in argument.split_whitespace() {
                    console.print(format_args!("{name} = {}\n", evaluator.sprint(name)?));
                }
            }
            Action::Load => {
                self.file = (!argument.is_empty()).then(|| path(argument));
                return self.reload(workspace);
            }
            Action::Reload => return self.reload(workspace),
            Action::Edit => return self.edit(workspace, argument),
            Action::Cd => return self.change_folder(workspace, argument),
            Action::Shell => shell(argument, &[])?,
            Action::Main => {
                return self.evaluate(evaluator, |evaluator| evaluator.main(input, command::words(argument)));
            }
            Action::Module => change_imports(workspace, excerpt)?,
            Action::Set => self.settings.change(argument, true, &mut workspace.extensions)?,
            Action::Unset => self.settings.change(argument, false, &mut workspace.extensions)?,
            Action::Model => self.choose_model(argument)?,
            Action::Fences => self.choose_fences(argument)?,
            Action::Check => self.check(workspace, excerpt)?,
            Action::Step => self.step(workspace, excerpt)?,
            Action::Help => console.print(command::help(console.out)),
            Action::Quit => return Ok(Flow::Quit),
        }
        Ok(Flow::Continue)
    }

    fn evaluate(
        &self,
        evaluator: &mut Evaluator,
        work: impl FnOnce(&mut Evaluator) -> Defined,
    ) -> Result<Flow, Failure> {
        let (started, allocated) = (Instant::now(), evaluator.heap.statistics().allocated_bytes);
        if let Some(interface) = work(evaluator)? {
            evaluator.workspace.show(&interface);
            if self.settings.shows_types {
                self.context.console.print(describe::exports(&evaluator.workspace, &interface));
            }
        }
        if self.settings.shows_cost {
            let bytes = HumanCount(evaluator.heap.statistics().allocated_bytes - allocated);
            self.context.console.print(format_args!("({:.2} secs, {bytes} bytes)\n", started.elapsed().as_secs_f64()));
        }
        Ok(Flow::Continue)
    }

    fn reload(&self, old: &Workspace) -> Result<Flow, Failure> {
        let new = self.load().inspect_err(|_| self.chat("The load failed, so the earlier definitions stay."))?;
        Ok(Flow::Replace(Box::new(new.succeeding(old))))
    }

    fn edit(&mut self, workspace: &Workspace, argument: &str) -> Result<Flow, Failure> {
        if !argument.is_empty() {
            self.file = Some(path(argument));
        }
        let file = self.file.as_ref().ok_or_else(|| Failure::message("no file is loaded; write :edit FILE"))?;
        let editor =
            ["VISUAL", "EDITOR"].into_iter().find_map(|name| std::env::var(name).ok().filter(|it| !it.is_empty()));
        let editor = editor.ok_or_else(|| Failure::message("set the variable EDITOR to the editor that you use"))?;
        shell(&editor, &[crate::load::source_file(file, &self.common.include)])?;
        self.reload(workspace)
    }

    /// As in GHCi, this unloads the file, whose path would no longer lead to it.
    fn change_folder(&mut self, workspace: &Workspace, argument: &str) -> Result<Flow, Failure> {
        let folder = path(if argument.is_empty() { "~" } else { argument });
        std::env::set_current_dir(&folder).map_err(|error| {
            let why = if folder.is_dir() { error.kind().to_string() } else { "there is no such folder".to_owned() };
            Failure::Message(format!("cannot enter {}: {why}", folder.display()))
        })?;
        let Some(file) = self.file.take() else { return Ok(Flow::Continue) };
        self.chat(format!("{} is no longer loaded.", file.display()));
        self.reload(workspace)
    }
}

/// A path as one would write it in a shell: quoted, with escaped spaces, or under `~`.
fn path(argument: &str) -> PathBuf {
    let path = PathBuf::from(argument.trim_matches(['"', '\'']).replace("\\ ", " "));
    path.strip_prefix("~").ok().zip(std::env::home_dir()).map_or_else(|| path.clone(), |(rest, home)| home.join(rest))
}

/// Gives a line to the system's shell. The files are added as words that the shell does not look into.
fn shell(line: &str, files: &[PathBuf]) -> Result<(), Failure> {
    let status = if cfg!(windows) {
        Command::new("cmd").args(["/C", line]).args(files).status()
    } else {
        let line = if files.is_empty() { line.to_owned() } else { format!("{line} \"$@\"") };
        Command::new("sh").args(["-c", &line, "sh"]).args(files).status()
    };
    status.map(drop).map_err(|error| Failure::Message(format!("cannot start a shell: {error}")))
}

fn change_imports(workspace: &mut Workspace, argument: Excerpt) -> Result<(), Failure> {
    let words = argument.text.split_whitespace().map(|word| word.trim_start_matches(['+', '-', '*']));
    let modules = words.filter(|module| !module.is_empty());
    if argument.text.starts_with('-') {
        workspace.imports.retain(|import| modules.clone().all(|module| import.module.symbol != module));
        return Ok(());
    }
    let replaced = if argument.text.starts_with('+') { 0 } else { workspace.imports.len() };
    workspace.import(argument, modules.map(|module| At(argument.span).import(module, false)).collect())?;
    workspace.imports.drain(..replaced);
    Ok(())
}
