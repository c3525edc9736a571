//! A program and its options, as the page's fields hold them.

use heddle_engine::{Failure, ModelName, Options};
use heddle_semantics::model::{Delays, Fences};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::time::Duration;

/// A tab has far less memory than a process, and a collection needs the heap twice over.
const MAX_HEAP: usize = 512 << 20;

#[derive(Clone, Deserialize, PartialEq)]
pub struct Job {
    /// The text at each path.
    pub files: BTreeMap<String, String>,
    #[serde(default)]
    pub input: String,
    options: Fields,
}

#[derive(Clone, Default, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
struct Fields {
    file: String,
    arguments: Vec<String>,
    entry: Option<String>,
    model: Option<String>,
    fences: Option<String>,
    delays: Option<String>,
    seed: Option<String>,
    cores: Option<String>,
    timeout: Option<String>,
    max_states: Option<usize>,
    races: bool,
    suggest_fences: bool,
    no_optimise: bool,
}

fn parsed<T>(field: &Option<String>, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, Failure> {
    let parse = |text| parse(text).ok_or_else(|| Failure::Message(format!("`{text}` is not {what}")));
    field.as_deref().map(str::trim).map(parse).transpose()
}

impl Job {
    pub fn options(&self) -> Result<Options, Failure> {
        let fields = &self.options;
        let policy = |name: &str| Fences::ALL.into_iter().find(|fences| fences.name() == name);
        let delays = |name: &str| Delays::ALL.into_iter().find(|delays| delays.name() == name);
        let seconds = |text: &str| Duration::try_from_secs_f64(text.parse().ok()?).ok().filter(|time| !time.is_zero());
        Ok(Options {
            arguments: fields.arguments.iter().map(Into::into).collect(),
            entry: fields.entry.as_deref().map(|name| name.trim().into()),
            model: parsed(&fields.model, "a model", ModelName::named)?,
            fences: parsed(&fields.fences, "a policy for fences", policy)?,
            delays: parsed(&fields.delays, "a rule for delays", delays)?.unwrap_or_default(),
            seed: parsed(&fields.seed, "a seed, which is a whole number", |text| text.parse().ok())?,
            cores: parsed(&fields.cores, "a number of cores", |text| text.parse().ok().filter(|&cores| cores > 0))?,
            timeout: parsed(&fields.timeout, "a number of seconds", seconds)?,
            max_states: fields.max_states,
            max_heap: Some(MAX_HEAP),
            races: fields.races,
            suggest_fences: fields.suggest_fences,
            no_optimise: fields.no_optimise,
            ..Options::of(&fields.file)
        })
    }
}
