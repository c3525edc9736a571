//! What heddle aims at beside `ghc -O`, and whether a run has met it.

use crate::common::{Table, ratio};
use crate::peers::{Ratios, means};

const MOST_MEAN_LAG: f64 = 1.4;
const MOST_LAG: f64 = 4.0;
/// With less, the native tier would not be worth its code.
const LEAST_MEAN_GAIN: f64 = 1.3;

/// Prints a row for each target of each group of programs.
pub fn report(groups: &[(String, Vec<Ratios>)]) {
    let mut rows = Vec::new();
    let mut add = |group: &str, figure: String, target: String, found: f64, is_met: bool| {
        rows.push([group.to_owned(), figure, target, ratio(found), if is_met { "met" } else { "MISSED" }.to_owned()]);
    };
    for (group, programs) in groups.iter().filter(|(_, programs)| !programs.is_empty()) {
        let (gain, lag) = means(programs);
        if let Some(lag) = lag {
            add(group, "heddle / ghc -O, mean".into(), format!("at most {MOST_MEAN_LAG}×"), lag, lag <= MOST_MEAN_LAG);
        }
        let mut lags = Vec::from_iter(programs.iter().filter_map(|program| Some((program.lag?, &program.name))));
        lags.sort_by(|first, second| second.0.total_cmp(&first.0));
        // The worst, and every other that misses.
        for &(lag, name) in lags.iter().take(1).chain(lags.iter().skip(1).filter(|&&(lag, _)| lag > MOST_LAG)) {
            add(group, format!("heddle / ghc -O, {name}"), format!("at most {MOST_LAG}×"), lag, lag <= MOST_LAG);
        }
        add(group, "gain, mean".into(), format!("at least {LEAST_MEAN_GAIN}×"), gain, gain >= LEAST_MEAN_GAIN);
    }
    if !rows.is_empty() {
        let table = Table::new("targets", &["programs", "figure", "target", "found", "verdict"]);
        rows.iter().for_each(|row| table.row(row));
    }
}
