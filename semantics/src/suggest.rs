//! Finds the fewest fences that make a program sequentially consistent.
//!
//! A path to a forbidden outcome survives every fence that would have had nothing to wait for. So each such path gives
//! a set of sites of which at least one must be fenced. The smallest choice that meets all the sets so far is tried;
//! either it works, or the search finds new paths.

use crate::explore::{Limit, Refusal, Watcher};
use crate::model::Model;
use crate::program::{Request, Site, SiteInfo};
use crate::state::{Move, Path};
use crate::step::Stepper;
use crate::trace::tidy;
use crate::verdict::{Judge, Verdict};
use std::collections::BTreeSet;

const PATHS_PER_ROUND: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suggestion {
    /// A fence after each of these calls, in source order. None are needed if the program is consistent already.
    Fences(Vec<SiteInfo>),
    /// A forbidden outcome comes from accesses that no call in the source ends with.
    Impossible,
    Incomplete(Limit),
}

/// `verdict` is the judge's, for the stepper's model.
pub fn suggest_fences(
    stepper: &mut Stepper,
    judge: &mut Judge,
    verdict: &Verdict,
    watcher: Watcher,
) -> Result<Suggestion, Refusal> {
    stepper.under(stepper.model().clone(), |stepper| {
        let mut verdict = verdict.clone();
        let mut needs: Vec<BTreeSet<Site>> = Vec::new();
        while verdict.is_sequentially_consistent() == Some(false) {
            let forbidden = verdict.findings.iter().filter(|finding| finding.is_sequential == Some(false));
            for finding in forbidden.take(PATHS_PER_ROUND) {
                let path = tidy(stepper, &finding.path);
                needs.push(sites_that_matter(stepper, &path));
            }
            if needs.iter().any(BTreeSet::is_empty) {
                return Ok(Suggestion::Impossible);
            }
            stepper.set_model(Model { fenced_sites: smallest_hitting_set(&needs), ..stepper.model().clone() });
            verdict = judge.check(stepper, watcher)?;
        }
        let mut sites: Vec<_> =
            stepper.model().fenced_sites.iter().map(|&site| stepper.program().site_info(site)).collect();
        sites.sort_by_key(|site| (site.file.clone(), site.line, site.column));
        Ok(verdict.limit.map_or(Suggestion::Fences(sites), Suggestion::Incomplete))
    })
}

/// The unfenced sites after which a fence would hold up the thread's next step, or cost it a stale copy.
fn sites_that_matter(stepper: &mut Stepper, path: &Path) -> BTreeSet<Site> {
    let mut state = stepper.start();
    let mut last_sites = rustc_hash::FxHashMap::default();
    let mut sites = BTreeSet::new();
    // A loop is gone round twice, for the accesses on either side of its join.
    let cycle = path.loop_start.map_or(&[][..], |start| &path.moves[start..]);
    for &made in path.moves.iter().chain(cycle) {
        if let Move::Step { thread, .. } = made {
            let pending = stepper.pending(state.thread(thread).expect("the path is one of this program"));
            let is_plain = matches!(pending.request, Request::Read(..) | Request::Write(..));
            let previous = last_sites.insert(thread, pending.site.filter(|_| is_plain)).flatten();
            let holds_copies = state.private.copies.iter().any(|copy| copy.thread == thread);
            if holds_copies || !state.private.is_drained(thread) {
                sites.extend(previous.filter(|site| !stepper.model().fenced_sites.contains(site)));
            }
        }
        stepper.apply(&mut state, made);
        stepper.normalise(&mut state);
    }
    sites
}

/// The fewest sites that include one from each of these sets, none of which is empty.
fn smallest_hitting_set(sets: &[BTreeSet<Site>]) -> Vec<Site> {
    fn complete(sets: &[BTreeSet<Site>], chosen: &mut Vec<Site>, size: usize) -> bool {
        let missed = sets.iter().filter(|set| !chosen.iter().any(|site| set.contains(site)));
        let Some(tightest) = missed.min_by_key(|set| set.len()) else { return true };
        if chosen.len() < size {
            for &site in tightest {
                chosen.push(site);
                if complete(sets, chosen, size) {
                    return true;
                }
                chosen.pop();
            }
        }
        false
    }
    let mut chosen = Vec::new();
    (0..=sets.len()).any(|size| complete(sets, &mut chosen, size));
    chosen
}
