//! What each command does.

use super::command::{self, Action};
use super::evaluate::{Defined, Evaluator};
use super::generate::At;
use super::workspace::Workspace;
use super::{Flow, Repl, comments, describe, instances, load};
use crate::check::Question;
use crate::explain::grouped;
use crate::failure::Failure;
use heddle_compile::{Files, Sources};
use heddle_syntax::Excerpt;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

impl Repl {
    pub(super) fn obey_input(&mut self, input: Excerpt) -> Result<Flow, Failure> {
        let Some(line) = input.text.trim_start().strip_prefix(':') else {
            return self.evaluate(|evaluator| evaluator.input(input));
        };
        let (command, argument) = command::parse(line).map_err(command::unknown)?;
        if argument.is_empty() && command.needs_argument() {
            return Err(Failure::Message(format!("write :{} {}", command.name, command.argument)));
        }
        let (engine, workspace, excerpt) = (&self.engine, &mut self.evaluator.workspace, input.ending(argument));
        match command.action {
            Action::Type => engine.print(describe::type_of(workspace, excerpt)?),
            Action::Kind => {
                engine.print(describe::kind_of(workspace, excerpt)?);
                if line.split_whitespace().next().is_some_and(|word| word.ends_with('!')) {
                    engine.print(describe::normal_form(workspace, excerpt)?);
                }
            }
            Action::Browse => engine.print(describe::browse(workspace, argument)?),
            Action::Show => engine.print(describe::session(workspace, argument)?),
            Action::Info => {
                for name in argument.split_whitespace() {
                    engine.print(describe::info(workspace, name)?);
                }
            }
            Action::Instances => engine.print(instances::instances_of(workspace, excerpt)?),
            Action::Doc => {
                for name in argument.split_whitespace() {
                    engine.print(comments::doc(workspace, name)?);
                }
            }
            Action::Sprint => {
                for name in argument.split_whitespace() {
                    engine.print(format_args!("{name} = {}\n", self.evaluator.sprint(name)?));
                }
            }
            Action::Load => {
                self.file = (!argument.is_empty()).then(|| self.path(argument));
                self.added.clear();
                return self.reload();
            }
            Action::Add => {
                for word in command::words(argument) {
                    self.add(self.path(&word))?;
                }
            }
            Action::Script => return self.script(&self.path(argument)),
            Action::Reload => return self.reload(),
            Action::Edit => return self.edit(argument),
            Action::Cd => return self.change_folder(argument),
            Action::Shell => self.shell(argument, &[])?,
            Action::Main => {
                let arguments =
                    if argument.is_empty() { self.settings.arguments.clone() } else { command::words(argument) };
                return self.evaluate(|evaluator| evaluator.main(input, arguments));
            }
            Action::Module => change_imports(workspace, excerpt)?,
            Action::Set => self.settings.change(argument, true, workspace, &mut self.options)?,
            Action::Unset => self.settings.change(argument, false, workspace, &mut self.options)?,
            Action::Model => self.choose_model(argument)?,
            Action::Fences => self.choose_fences(argument)?,
            Action::Check => self.check(Question::Outcomes, excerpt)?,
            Action::Verify => self.check(Question::Faults, excerpt)?,
            Action::Step => self.step(excerpt)?,
            Action::Help => engine.print(command::help(engine.out)),
            Action::Quit => return Ok(Flow::Quit),
        }
        Ok(Flow::Continue)
    }

    fn evaluate(&mut self, work: impl FnOnce(&mut Evaluator) -> Defined) -> Result<Flow, Failure> {
        let Repl { engine, evaluator, settings, .. } = self;
        let (started, allocated) = (engine.now(), evaluator.heap.statistics().allocated_bytes);
        if let Some(interface) = work(evaluator)? {
            evaluator.workspace.show(&interface);
            if settings.shows_types {
                engine.print(describe::exports(&evaluator.workspace, &interface));
            }
        }
        if settings.shows_cost {
            let bytes = grouped(evaluator.heap.statistics().allocated_bytes - allocated);
            engine.print(format_args!("({:.2} secs, {bytes} bytes)\n", (engine.now() - started).as_secs_f64()));
        }
        Ok(Flow::Continue)
    }

    fn reload(&mut self) -> Result<Flow, Failure> {
        let loaded = load(&self.engine, &self.options, self.file.as_deref());
        let loaded = loaded.and_then(|loaded| {
            let mut loaded = loaded.succeeding(&self.evaluator.workspace);
            self.added.iter().try_for_each(|file| loaded.import_file(file)).map(|()| loaded)
        });
        let loaded = loaded.inspect_err(|_| self.engine.chat("The load failed, so the earlier definitions stay."))?;
        self.evaluator = Evaluator::new(&self.engine, &self.options, loaded)?;
        Ok(Flow::Continue)
    }

    fn add(&mut self, file: PathBuf) -> Result<(), Failure> {
        if self.file.is_none() {
            self.file = Some(file);
            return self.reload().map(drop);
        }
        let file = self.engine.source_file(&file, &self.options.include);
        self.evaluator.workspace.import_file(&file)?;
        self.added.push(file);
        Ok(())
    }

    /// As in GHCi, it stops at the first input that fails.
    fn script(&mut self, file: &Path) -> Result<Flow, Failure> {
        let mut sources = Sources::default();
        let read = sources.read(&*self.engine.files, file, None);
        let id = read.map_err(|error| crate::load::rejection(&sources, &[error]))?;
        let identity = self.engine.files.canonical(file).unwrap_or(file.to_owned());
        if self.scripts.contains(&identity) {
            return Err(Failure::Message(format!("the script {} would start itself again", file.display())));
        }
        self.scripts.push(identity);
        let outcome = self.obey_all(&sources.get(id).text);
        self.scripts.pop();
        self.evaluator.failure = outcome.err();
        Ok(outcome.unwrap_or(Flow::Continue))
    }

    fn edit(&mut self, argument: &str) -> Result<Flow, Failure> {
        if !argument.is_empty() {
            self.file = Some(self.path(argument));
        }
        let file = self.file.as_ref().ok_or_else(|| Failure::message("no file is loaded; write :edit FILE"))?;
        let editor = self.variable(["VISUAL", "EDITOR"]);
        let editor = editor.ok_or_else(|| Failure::message("set the variable EDITOR to the editor that you use"))?;
        self.shell(&editor.to_string_lossy(), &[self.engine.source_file(file, &self.options.include)])?;
        self.reload()
    }

    /// As in GHCi, this unloads the file, whose path would no longer lead to it.
    fn change_folder(&mut self, argument: &str) -> Result<Flow, Failure> {
        let folder = self.path(if argument.is_empty() { "~" } else { argument });
        self.engine.system.change_directory(&folder).map_err(|error| {
            let is_there = self.engine.is_folder(&folder);
            let why = if is_there { error.kind().to_string() } else { "there is no such folder".to_owned() };
            Failure::Message(format!("cannot enter {}: {why}", folder.display()))
        })?;
        self.added.clear();
        let Some(file) = self.file.take() else { return Ok(Flow::Continue) };
        self.engine.chat(format!("{} is no longer loaded.", file.display()));
        self.reload()
    }

    /// The first of these that the environment has.
    fn variable(&self, names: [&str; 2]) -> Option<OsString> {
        let environment = self.engine.system.environment();
        let value = |name| environment.iter().find(|(key, value)| key == name && !value.is_empty());
        names.into_iter().find_map(value).map(|(_, value)| value.clone())
    }

    /// A path as one would write it in a shell: quoted, with escaped spaces, or under `~`.
    fn path(&self, argument: &str) -> PathBuf {
        let path = PathBuf::from(argument.trim_matches(['"', '\'']).replace("\\ ", " "));
        let at_home = path.strip_prefix("~").ok().zip(self.variable(["HOME", "USERPROFILE"]));
        at_home.map_or_else(|| path.clone(), |(rest, home)| PathBuf::from(home).join(rest))
    }

    fn shell(&self, line: &str, files: &[PathBuf]) -> Result<(), Failure> {
        self.engine.host.shell(line, files).map_err(|error| Failure::Message(format!("cannot start a shell: {error}")))
    }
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
