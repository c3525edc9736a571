//! Finds the fewest fences that make a program sequentially consistent, or on Arm the cheapest mends.
//!
//! A path to a forbidden outcome survives every fence that would have had nothing to wait for. So each such path gives
//! a set of sites of which at least one must be fenced. The smallest choice that meets all the sets so far is tried;
//! either it works, or the search finds new paths.

use crate::explore::{Limit, Refusal, Watcher};
use crate::model::{Model, Remedy};
use crate::program::{Monad, Request, Site, SiteInfo, VariableKind};
use crate::state::{Move, Path};
use crate::step::Stepper;
use crate::trace::tidy;
use crate::verdict::{Judge, Verdict};
use std::collections::BTreeSet;

const PATHS_PER_ROUND: usize = 16;

type Mend = (Remedy, Site);

/// A fence costs more than a release and an acquire together.
fn cost((remedy, _): Mend) -> usize {
    if remedy == Remedy::FenceAfter { 3 } else { 1 }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suggestion {
    /// In source order. None are needed if the program is consistent already.
    Mends(Vec<(Remedy, SiteInfo)>),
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
        let mut needs: Vec<BTreeSet<Mend>> = Vec::new();
        while verdict.is_sequentially_consistent() == Some(false) {
            let forbidden = verdict.findings.iter().filter(|finding| finding.is_sequential == Some(false));
            for finding in forbidden.take(PATHS_PER_ROUND) {
                let path = tidy(stepper, &finding.path);
                needs.push(if stepper.machine.runs_ahead() {
                    mends_that_matter(stepper, &path)
                } else {
                    sites_that_matter(stepper, &path).into_iter().map(|site| (Remedy::FenceAfter, site)).collect()
                });
            }
            if needs.iter().any(BTreeSet::is_empty) {
                return Ok(Suggestion::Impossible);
            }
            stepper.set_model(Model { mends: cheapest_hitting_set(&needs), ..stepper.model().clone() });
            verdict = judge.check(stepper, watcher)?;
        }
        let located = |&(remedy, site): &Mend| (remedy, stepper.program().site_info(site));
        let mut mends: Vec<_> = stepper.model().mends.iter().map(located).collect();
        mends.sort_by_key(|(remedy, site)| (site.file.clone(), site.line, site.column, *remedy));
        Ok(verdict.limit.map_or(Suggestion::Mends(mends), Suggestion::Incomplete))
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
                sites.extend(previous.filter(|&site| !stepper.model().is_mended(Remedy::FenceAfter, Some(site))));
            }
        }
        stepper.apply(&mut state, made);
        stepper.normalise(&mut state);
    }
    sites
}

/// Some mends work only together, as a release and an acquire do. So this applies as many as the path survives; any
/// cure needs one of the rest.
fn mends_that_matter(stepper: &mut Stepper, path: &Path) -> BTreeSet<Mend> {
    let cycle = path.loop_start.map_or(&[][..], |start| &path.moves[start..]);
    let (mut state, mut candidates) = (stepper.start(), BTreeSet::new());
    for &made in &path.moves {
        if let Some(pending) = made.served().and_then(|thread| state.thread(thread)).map(|it| stepper.pending(it))
            && let (Request::Read(location, monad) | Request::Write(location, _, monad), Some(site)) =
                (pending.request, pending.site)
        {
            let is_array =
                stepper.names.origin(location.variable).is_some_and(|origin| origin.kind == VariableKind::Array);
            let remedy = if let Request::Read(..) = pending.request { Remedy::Acquire } else { Remedy::Release };
            candidates.extend((monad == Monad::Io && !is_array).then_some((remedy, site)));
            candidates.insert((Remedy::FenceAfter, site));
        }
        stepper.apply(&mut state, made);
        stepper.normalise(&mut state);
    }
    // States are not normalised here, for that forgets what only a new acquire would see.
    let survives = |stepper: &mut Stepper, moves: &[Move]| {
        let mut state = stepper.start();
        moves.iter().all(|&made| stepper.moves(&state).contains(&made) && stepper.apply(&mut state, made))
    };
    let twice = [&path.moves, cycle].concat();
    let moves = if survives(stepper, &twice) { &twice } else { &path.moves };
    let mut harmless = stepper.model().mends.clone();
    candidates.retain(|mend| {
        let is_new = !harmless.contains(mend);
        harmless.push(*mend);
        is_new && !stepper.mended(&harmless, |stepper| survives(stepper, moves)) && harmless.pop().is_some()
    });
    candidates
}

/// The cheapest mends that include one from each of these sets, none of which is empty.
fn cheapest_hitting_set(sets: &[BTreeSet<Mend>]) -> Vec<Mend> {
    fn complete(sets: &[BTreeSet<Mend>], chosen: &mut Vec<Mend>, budget: usize) -> bool {
        let missed = sets.iter().filter(|set| !chosen.iter().any(|mend| set.contains(mend)));
        let Some(tightest) = missed.min_by_key(|set| set.len()) else { return true };
        for &mend in tightest.iter().filter(|&&mend| cost(mend) <= budget) {
            chosen.push(mend);
            if complete(sets, chosen, budget - cost(mend)) {
                return true;
            }
            chosen.pop();
        }
        false
    }
    let mut chosen = Vec::new();
    (0..).any(|budget| complete(sets, &mut chosen, budget));
    chosen
}
