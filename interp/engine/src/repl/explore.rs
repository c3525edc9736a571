//! `:model`, `:fences`, `:check` and `:step`.

use super::workspace::Workspace;
use super::{Repl, evaluate, step};
use crate::arguments::{Invocation, ModelName, Start};
use crate::check;
use crate::explain::listed;
use crate::failure::Failure;
use crate::subject::{Subject, is_litmus};
use heddle_semantics::model::{Fences, Model};
use heddle_syntax::Excerpt;
use std::path::Path;

/// The models that need no cores of their own.
pub const MODELS: [ModelName; 6] =
    [ModelName::ScHaskell, ModelName::Sc, ModelName::Tso, ModelName::Pso, ModelName::Relaxed, ModelName::All];

fn choose<T: Copy>(word: &str, choices: &[T], name: impl Fn(T) -> String) -> Result<T, Failure> {
    let names: Vec<String> = choices.iter().copied().map(name).collect();
    let found = names.iter().position(|name| name.eq_ignore_ascii_case(word)).map(|index| choices[index]);
    found.ok_or_else(|| Failure::Message(format!("`{word}` is not one of {}", listed(&names, "and"))))
}

impl Repl<'_> {
    fn model(&self) -> Option<Model> {
        self.common.model.unwrap_or_default().model(self.common.fences)
    }

    pub(super) fn choose_model(&mut self, word: &str) -> Result<(), Failure> {
        if !word.is_empty() {
            (self.common.model, self.common.fences) = (Some(choose(word, &MODELS, ModelName::name)?), None);
        }
        self.announce_model(word.is_empty());
        Ok(())
    }

    pub(super) fn choose_fences(&mut self, word: &str) -> Result<(), Failure> {
        if !word.is_empty() {
            self.common.fences = Some(choose(word, &Fences::ALL, |fences| fences.name().into())?);
        }
        self.announce_model(word.is_empty());
        Ok(())
    }

    fn announce_model(&self, is_asked: bool) {
        let fences = self.model().map(|model| model.fences).or(self.common.fences);
        let policy = fences.map(|fences| format!(", fences {}", fences.name())).unwrap_or_default();
        let status = format!("model {}{policy}", self.common.model.unwrap_or_default().name());
        if is_asked {
            self.context.console.print(status + "\n");
        } else {
            self.chat(format!(":check and :step use {status}."));
        }
    }

    pub(super) fn check(&self, workspace: &mut Workspace, action: Excerpt) -> Result<(), Failure> {
        check::show(self.context, &self.subject(workspace, action)?, &self.common)
    }

    pub(super) fn step(&mut self, workspace: &mut Workspace, action: Excerpt) -> Result<(), Failure> {
        let model = self.model().ok_or_else(|| Failure::message("choose one machine first, as in :model tso"))?;
        let subject = self.subject(workspace, action)?;
        step::run(self.context, &mut self.reader, &subject, model)
    }

    pub(super) fn litmus_subject(&self, path: &Path) -> Result<Subject, Failure> {
        Subject::load(
            self.context,
            path,
            &self.common,
            &Start::default(),
            (&Invocation::of(path), Box::new(std::io::stdin())),
        )
    }

    /// With no action, it is `main`, or the litmus test that is loaded.
    fn subject(&self, workspace: &mut Workspace, action: Excerpt) -> Result<Subject, Failure> {
        if let Some(test) = self.file.as_deref().filter(|file| is_litmus(file) && action.text.is_empty()) {
            return self.litmus_subject(test);
        }
        let entry = evaluate::compile_action(workspace, action)?;
        let (session, program) = workspace.with_sites(entry)?;
        let surroundings = (Vec::new(), Box::new(std::io::empty()) as _);
        Subject::haskell(self.context, workspace.main_file(), (&session, program), &self.common, surroundings)
    }
}
