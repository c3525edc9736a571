//! The outcomes of `heddle run --runs N`, counted.

use crate::explain::counted;
use crate::explain::outcomes::{self, Row};
use crate::explain::table::Entry;
use crate::palette::{Palette, Style};
use heddle_semantics::explore::Outcome;
use heddle_semantics::model::Fences;
use heddle_semantics::program::Ending;
use serde_json::{Value, json};
use std::collections::BTreeMap;

const LONGEST_BAR: u64 = 24;

/// What is run so many times.
pub struct Experiment {
    pub file: String,
    pub is_litmus: bool,
    pub model: &'static str,
    pub fences: Fences,
    pub runs: u64,
    /// Real cores follow no seed.
    pub first_seed: Option<u64>,
}

impl Experiment {
    pub fn seeds(&self) -> impl Iterator<Item = u64> + use<> {
        let first = self.first_seed.unwrap_or(0);
        (0..self.runs).map(move |run| first.wrapping_add(run))
    }
}

struct Count {
    runs: u64,
    first_seed: Option<u64>,
}

pub struct Tally {
    experiment: Experiment,
    counts: BTreeMap<Outcome, Count>,
}

impl Tally {
    pub fn new(experiment: Experiment) -> Tally {
        Tally { experiment, counts: BTreeMap::new() }
    }

    pub fn add(&mut self, outcome: Outcome, seed: u64) {
        let first_seed = self.experiment.first_seed.map(|_| seed);
        self.counts.entry(outcome).or_insert(Count { runs: 0, first_seed }).runs += 1;
    }

    pub fn json(&self) -> Value {
        let Experiment { file, model, fences, runs, first_seed, .. } = &self.experiment;
        let outcomes = self.counts.iter().map(|(Outcome { stdout, ending }, count)| {
            json!({"stdout": stdout, "ending": ending, "count": count.runs, "seed": count.first_seed})
        });
        let outcomes: Vec<Value> = outcomes.collect();
        json!({"file": file, "model": model, "fences": fences.name(), "runs": runs, "seed": first_seed, "outcomes": outcomes})
    }

    pub fn text(&self, palette: Palette) -> String {
        let Experiment { file, model, runs, first_seed, is_litmus, .. } = &self.experiment;
        let most = self.counts.values().map(|count| count.runs).max().unwrap_or(1);
        let rows = self.counts.iter().map(|(outcome, count)| {
            let remarks = vec![
                count.first_seed.map(|seed| Entry::plain(seed).right()).unwrap_or_default(),
                Entry::plain(count.runs).right(),
                Entry::styled(Style::Blue, "█".repeat((count.runs * LONGEST_BAR).div_ceil(most) as usize)),
            ];
            Row { outcome, is_notable: outcome.ending != Ending::Exit(0), remarks }
        });
        let headings = [if first_seed.is_some() { "first seed" } else { "" }, "count", ""].map(String::from);
        let table = outcomes::table(rows.collect(), &headings, *is_litmus).render(palette);
        let (runs, found) = (counted(*runs as usize, "run"), counted(self.counts.len(), "outcome"));
        let heading = palette.paint(Style::Bold, format!("{runs} of {file} on {model} gave {found}."));
        format!("{heading}\n\n{table}")
    }
}
