//! `:model`, `:fences`, `:check`, `:verify` and `:step`.

use super::{Mode, Repl, evaluate, step};
use crate::capture::Input;
use crate::check::{self, Question};
use crate::explain::listed;
use crate::failure::Failure;
use crate::options::{ModelName, Options};
use crate::subject::{Subject, is_litmus};
use crate::walk::Walk;
use heddle_semantics::model::{Fences, Model};
use heddle_syntax::Excerpt;

/// The models that need no cores of their own.
pub const MODELS: [ModelName; 7] = [
    ModelName::ScHaskell,
    ModelName::Sc,
    ModelName::Tso,
    ModelName::Pso,
    ModelName::Relaxed,
    ModelName::Arm,
    ModelName::All,
];

fn choose<T: Copy>(word: &str, choices: &[T], name: impl Fn(T) -> &'static str) -> Result<T, Failure> {
    let names: Vec<String> = choices.iter().map(|&choice| name(choice).to_owned()).collect();
    let found = names.iter().position(|name| name.eq_ignore_ascii_case(word)).map(|index| choices[index]);
    found.ok_or_else(|| Failure::Message(format!("`{word}` is not one of {}", listed(&names, "and"))))
}

/// No Haskell action starts as `v2:tso:` does.
fn is_schedule(word: &str) -> bool {
    let version = word.split_once(':').and_then(|(version, _)| version.strip_prefix('v'));
    version.is_some_and(|number| number.parse::<u32>().is_ok()) && word.matches(':').count() > 2
}

impl Repl {
    fn model(&self) -> Option<Model> {
        self.options.model.unwrap_or_default().model(self.options.fences)
    }

    pub(super) fn choose_model(&mut self, word: &str) -> Result<(), Failure> {
        if !word.is_empty() {
            (self.options.model, self.options.fences) = (Some(choose(word, &MODELS, ModelName::name)?), None);
            self.options.further_models.clear();
        }
        self.announce_model(word.is_empty());
        Ok(())
    }

    pub(super) fn choose_fences(&mut self, word: &str) -> Result<(), Failure> {
        if !word.is_empty() {
            self.options.fences = Some(choose(word, &Fences::ALL, Fences::name)?);
        }
        self.announce_model(word.is_empty());
        Ok(())
    }

    fn announce_model(&self, is_asked: bool) {
        let fences = self.model().map(|model| model.fences).or(self.options.fences);
        let policy = fences.map(|fences| format!(", fences {}", fences.name())).unwrap_or_default();
        let status = format!("model {}{policy}", self.options.model.unwrap_or_default().name());
        if is_asked {
            self.engine.print(status + "\n");
        } else {
            self.engine.chat(format!(":check, :verify and :step use {status}."));
        }
    }

    pub(super) fn check(&mut self, question: Question, action: Excerpt) -> Result<(), Failure> {
        let subject = self.subject(action)?;
        check::show(&self.engine, question, &self.options, &subject)
    }

    pub(super) fn step(&mut self, action: Excerpt) -> Result<(), Failure> {
        let (first, rest) = action.text.split_once(char::is_whitespace).unwrap_or((action.text, ""));
        let mut walk = if is_schedule(first) {
            let schedule = first.parse().map_err(Failure::message)?;
            Walk::along(self.subject(action.ending(rest.trim_start()))?, &schedule)?
        } else {
            let model = self.model().ok_or_else(|| Failure::message("choose one machine first, as in :model tso"))?;
            Walk::new(self.subject(action)?, model)
        };
        walk.with(|subject, moves| step::begin(&self.engine, subject, moves));
        self.mode = Mode::Stepping(walk);
        Ok(())
    }

    /// With no action, it is `main`, or the litmus test that is loaded.
    fn subject(&mut self, action: Excerpt) -> Result<Subject, Failure> {
        let input = Input::empty();
        if let Some(file) = self.file.clone().filter(|file| is_litmus(file) && action.text.is_empty()) {
            return Subject::load(&self.engine, &Options { file, ..self.options.clone() }, input);
        }
        let workspace = &mut self.evaluator.workspace;
        let entry = evaluate::compile_action(workspace, action)?;
        let (session, program) = workspace.with_sites(entry)?;
        let options =
            Options { arguments: self.settings.arguments.iter().map(Into::into).collect(), ..self.options.clone() };
        Subject::haskell(&self.engine, &options, workspace.main_file(), (&session, program), input)
    }
}
