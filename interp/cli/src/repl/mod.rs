//! The REPL: reading inputs, and obeying commands.

mod command;
mod describe;
mod editor;
mod evaluate;
mod generate;
mod sprint;
mod step;
mod workspace;

use crate::arguments::{Common, ModelName, ReplArguments};
use crate::check;
use crate::console::Style;
use crate::failure::Failure;
use crate::subject::Subject;
use crate::{Context, load, run};
use clap::ValueEnum;
use command::Action;
use editor::{Line, Reader, Vocabulary};
use evaluate::Evaluator;
use generate::SUPPORT;
use heddle_runtime::system::System;
use heddle_semantics::model::{Fences, Model};
use heddle_syntax::parse_input;
use heddle_types::core::Name;
use heddle_types::names::Namespace;
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::path::PathBuf;
use workspace::Workspace;

struct Repl<'a> {
    context: &'a Context,
    common: Common,
    reader: Reader,
    /// The rest of a paste.
    pending: VecDeque<String>,
    /// What `:reload` loads, even if the last attempt failed.
    file: Option<PathBuf>,
    shows_cost: bool,
    shows_types: bool,
}

enum Flow {
    Continue,
    /// Start again, with an empty heap.
    Replace(Box<Workspace>),
    Quit,
}

pub fn run(context: &Context, ReplArguments { file, common }: ReplArguments) -> Result<u8, Failure> {
    let reader = Reader::new(context.console.out);
    let mut repl =
        Repl { context, common, reader, pending: VecDeque::new(), file, shows_cost: false, shows_types: false };
    repl.chat(format!(
        "heddle {}, a Haskell with a choice of memory models. Type :help for help.",
        env!("CARGO_PKG_VERSION")
    ));
    let mut workspace = match repl.load() {
        Ok(workspace) => workspace,
        Err(failure) if !repl.reader.is_terminal() => return Err(failure),
        Err(failure) => {
            failure.report(&context.console);
            Workspace::new(context, load::options(&repl.common, None, false))
        }
    };
    while let Flow::Replace(next) = repl.converse(workspace)? {
        workspace = *next;
    }
    Ok(0)
}

/// Standard input a line at a time, so that `getLine` leaves the next command alone.
struct LineByLine;

impl Read for LineByLine {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut stdin = io::stdin().lock();
        let mut line = stdin.fill_buf()?.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let length = line.read(buffer)?;
        stdin.consume(length);
        Ok(length)
    }
}

impl Repl<'_> {
    /// Says something that is not a result, and so is left out of a pipe.
    fn chat(&self, text: impl std::fmt::Display) {
        if self.reader.is_terminal() {
            self.context.console.print(self.context.console.out.paint(Style::Dim, text) + "\n");
        }
    }

    fn load(&self) -> Result<Workspace, Failure> {
        let options = load::options(&self.common, None, false);
        let Some(path) = &self.file else { return Ok(Workspace::new(self.context, options)) };
        let with_extension = ["hs", "lhs"].map(|extension| path.with_extension(extension));
        let is_bare = path.extension().is_none() && !path.is_file();
        let path = with_extension.iter().find(|path| is_bare && path.is_file()).unwrap_or(path);
        let workspace = Workspace::load(self.context, options, path)?;
        self.chat(format!("Loaded {}.", path.display()));
        Ok(workspace)
    }

    /// Obeys inputs until one replaces the workspace, or they end.
    fn converse(&mut self, mut workspace: Workspace) -> Result<Flow, Failure> {
        let system = System::new(run::streams(LineByLine), workspace::INTERACTIVE, &[]);
        let support = workspace.program(Name::new(SUPPORT, "force"))?;
        let runtime = run::runtime(self.context, &self.common, 1, &support, system)?;
        let mut evaluator = Evaluator { context: self.context, workspace, runtime: &runtime, heap: runtime.session() };
        loop {
            self.reader.learn(|| vocabulary(self.context, &mut evaluator.workspace));
            let Some(input) = self.next_input(&evaluator.workspace) else { return Ok(Flow::Quit) };
            self.context.interrupt.arm();
            match self.obey(&mut evaluator, &input) {
                Ok(Flow::Continue) => {}
                Ok(flow) => return Ok(flow),
                Err(failure) => failure.report(&self.context.console),
            }
        }
    }

    fn next_input(&mut self, workspace: &Workspace) -> Option<String> {
        let prompt = format!("{}> ", workspace.root.map_or("heddle", |module| module.as_str()));
        while self.pending.is_empty() {
            let mut text = match self.reader.read(&prompt) {
                Line::Text(text) => text,
                Line::Cancelled => continue,
                Line::End => return None,
            };
            while text.lines().map(str::trim).rfind(|line| [":{", ":}"].contains(line)) == Some(":{") {
                match self.reader.read(&prompt.replace('>', "|")) {
                    Line::Text(line) => text = format!("{text}\n{line}"),
                    Line::Cancelled => text.clear(),
                    Line::End => text += "\n:}",
                }
            }
            self.reader.remember(&text);
            self.pending = inputs_in(&text.replace("\r\n", "\n"), workspace).into();
        }
        self.pending.pop_front()
    }

    fn obey(&mut self, evaluator: &mut Evaluator, input: &str) -> Result<Flow, Failure> {
        let Some(line) = input.trim().strip_prefix(':') else {
            return evaluator.input(input, self.shows_cost, self.shows_types).map(|()| Flow::Continue);
        };
        let (command, argument) = command::parse(line)
            .map_err(|word| Failure::Message(format!("there is no command `:{word}`; :help lists them")))?;
        if argument.is_empty() && command.needs_argument() {
            return Err(Failure::Message(format!("write :{} {}", command.name, command.argument)));
        }
        let (console, workspace) = (self.context.console, &mut evaluator.workspace);
        match command.action {
            Action::Type => console.print(describe::type_of(workspace, argument)?),
            Action::Kind => console.print(describe::kind_of(workspace, argument)?),
            Action::Browse => console.print(describe::browse(workspace, argument)?),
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
            Action::Main => evaluator.input(&main_with(&command::words(argument)), self.shows_cost, false)?,
            Action::Module => change_imports(workspace, argument)?,
            Action::Set | Action::Unset => {
                argument
                    .split_whitespace()
                    .try_for_each(|option| self.set(workspace, option, command.action == Action::Set))?;
            }
            Action::Model | Action::Fences => self.choose_model(command.action, argument)?,
            Action::Check => check::show(self.context, &self.subject(workspace, argument)?, &self.common)?,
            Action::Step => {
                let model =
                    self.model().ok_or_else(|| Failure::message("choose one machine first, as in :model tso"))?;
                let subject = self.subject(workspace, argument)?;
                step::run(console, &mut self.reader, &subject, model);
            }
            Action::Help => console.print(command::help(console.out)),
            Action::Quit => return Ok(Flow::Quit),
        }
        Ok(Flow::Continue)
    }

    /// As in GHCi, extensions and imports from the library outlive a load.
    fn reload(&self, old: &Workspace) -> Result<Flow, Failure> {
        let mut new = self.load()?;
        new.extensions = old.extensions;
        new.imports =
            old.imports.iter().filter(|import| self.context.image.has_module(import.module.symbol)).cloned().collect();
        Ok(Flow::Replace(Box::new(new)))
    }

    fn set(&mut self, workspace: &mut Workspace, option: &str, is_on: bool) -> Result<(), Failure> {
        match (option, option.strip_prefix("-X")) {
            ("+s", _) => self.shows_cost = is_on,
            ("+t", _) => self.shows_types = is_on,
            (_, Some(name)) => {
                let name = if is_on { name.to_owned() } else { format!("No{name}") };
                workspace.extensions = workspace.extensions.set(&name).map_err(Failure::message)?;
            }
            _ => {
                return Err(Failure::Message(format!(
                    "there is no option `{option}`; there are +s, +t and -XExtension"
                )));
            }
        }
        Ok(())
    }

    fn model(&self) -> Option<Model> {
        self.common.model.unwrap_or_default().model(self.common.fences)
    }

    fn choose_model(&mut self, action: Action, word: &str) -> Result<(), Failure> {
        let unknown = |names: &str| Failure::Message(format!("`{word}` is not one of {names}"));
        if action == Action::Model && !word.is_empty() {
            let name = ModelName::from_str(word, true).ok();
            let name = name.filter(|name| !matches!(name, ModelName::Native | ModelName::AtomicFree));
            self.common.model = Some(name.ok_or_else(|| unknown("sc-haskell, sc, tso, pso, relaxed and all"))?);
            self.common.fences = None;
        } else if !word.is_empty() {
            let fences = Fences::ALL.into_iter().find(|fences| fences.name() == word);
            self.common.fences = Some(fences.ok_or_else(|| unknown("none, writes and all"))?);
        }
        let policy = self.model().map(|model| format!(", fences {}", model.fences.name())).unwrap_or_default();
        let status = format!("model {}{policy}", self.common.model.unwrap_or_default().name());
        if word.is_empty() {
            self.context.console.print(status + "\n");
        } else {
            self.chat(format!(":check and :step use {status}."));
        }
        Ok(())
    }

    fn subject(&self, workspace: &mut Workspace, action: &str) -> Result<Subject, Failure> {
        let entry = evaluate::compile_action(workspace, action)?;
        let (session, program) = workspace.with_sites(entry)?;
        let surroundings = (Vec::new(), Box::new(std::io::empty()) as _);
        Subject::haskell(self.context, workspace.main_file(), (&session, program), &self.common, surroundings)
    }
}

/// The inputs that a paste holds. Each `:{ … :}` is one, and so is each run of declarations.
fn inputs_in(text: &str, workspace: &Workspace) -> Vec<String> {
    let parse = |text: &str| parse_input(text, Default::default(), workspace.extensions);
    let margin = |line: &str| line.len() - line.trim_start().len();
    let least = text.lines().filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let mut items: Vec<String> = Vec::new();
    let mut in_braces = false;
    for line in text.lines() {
        match (line.trim(), items.last_mut()) {
            (brace @ (":{" | ":}"), _) => {
                in_braces = brace == ":{";
                items.push(String::new());
            }
            (content, Some(item)) if in_braces || content.is_empty() || margin(line) > least => {
                *item += &format!("{line}\n")
            }
            _ => items.push(format!("{line}\n")),
        }
    }
    if parse(text).is_ok() {
        return vec![text.to_owned()];
    }
    // A signature alone reads as an expression, so each item is tried together with those before it.
    items.dedup_by(|item, earlier| {
        let is_one = !item.is_empty() && !earlier.is_empty() && parse(&format!("{earlier}{item}")).is_ok();
        if is_one {
            *earlier += item;
        }
        is_one
    });
    items.iter().map(|item| item.trim_end().to_owned()).filter(|item| !item.is_empty()).collect()
}

fn path(argument: &str) -> PathBuf {
    let text = argument.trim_matches(['"', '\'']).replace("\\ ", " ");
    text.strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or_else(|| text.clone().into(), |(rest, home)| home.join(rest))
}

fn main_with(arguments: &[String]) -> String {
    let quoted = |word: &String| format!("\"{}\"", word.replace('\\', "\\\\"));
    format!("System.Environment.withArgs [{}] main", arguments.iter().map(quoted).collect::<Vec<_>>().join(", "))
}

fn change_imports(workspace: &mut Workspace, argument: &str) -> Result<(), Failure> {
    let modules =
        argument.trim_start_matches(['+', '-']).split_whitespace().map(|module| module.trim_start_matches(['+', '*']));
    if argument.starts_with('-') {
        workspace.imports.retain(|import| modules.clone().all(|module| import.module.symbol != module));
        return Ok(());
    }
    let (typed, replaced) =
        (workspace.register(argument), if argument.starts_with('+') { 0 } else { workspace.imports.len() });
    workspace.import(typed, modules.map(|module| typed.at().import(module, false)).collect())?;
    workspace.imports.drain(..replaced);
    Ok(())
}

fn vocabulary(context: &Context, workspace: &mut Workspace) -> Vocabulary {
    let typed = workspace.register("");
    let names = [Namespace::Value, Namespace::Type].into_iter().flat_map(|namespace| workspace.scope(typed, namespace));
    let modules = context.image.modules().into_iter().map(|module| module.to_string());
    Vocabulary {
        names: names.map(|(spelling, _)| spelling).collect(),
        modules: modules.filter(|module| !module.starts_with("Heddle.")).collect(),
    }
}
