//! The search on several cores: they write drafts ahead, and one core commits them in order.
//!
//! A draft from stock is used only if it is the very one that the search would write at that moment. So no report
//! depends on how many cores there are, or on how they race.

use super::draft::{Desk, Draft, Drafter, Drafts};
use super::graph::Expansion;
use super::search::{Choice, Search};
use super::visited::StateId;
use crate::step::Stepper;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A core takes so many states at a time, and is started only for a few such bundles.
const BUNDLE: usize = 32;
const BUNDLES_TO_START_A_CORE: usize = 4;
/// The longer a batch, the more of its states are found twice within it, and are left for the one core to compare.
const BUNDLES_FOR_EACH_CORE: usize = 32;
const LONGEST_PAUSE: usize = 1 << 14;

type Task = (StateId, Choice);

#[derive(Default)]
pub struct Stock {
    bundles: VecDeque<Drafts>,
    /// The next draft of the first bundle.
    next: usize,
    /// That of the may-access sets when the drafts were written.
    version: u32,
    /// How many drafts of this batch were used, less those that were not.
    balance: isize,
    /// While most states need the program itself, other cores are of no use. They then wait for so many states.
    pause: usize,
    last_pause: usize,
}

impl Stock {
    pub fn discard(&mut self) {
        self.bundles.clear();
    }

    fn advance(&mut self) {
        self.next += 1;
        if self.bundles.front().is_some_and(|drafts| self.next == drafts.states.len()) {
            self.bundles.pop_front();
            self.next = 0;
        }
    }

    fn is_due(&mut self) -> bool {
        if !self.bundles.is_empty() {
            return false;
        }
        match std::mem::take(&mut self.balance) {
            0 => {}
            1.. => self.last_pause = 0,
            _ => {
                self.last_pause = (2 * self.last_pause).clamp(BUNDLE, LONGEST_PAUSE);
                self.pause = self.last_pause;
            }
        }
        self.pause = self.pause.saturating_sub(1);
        self.pause == 0
    }
}

impl Search<'_, '_> {
    fn wants_stock(&mut self) -> bool {
        self.options.cores > 1 && self.stock.is_due()
    }

    fn batch_size(&self) -> usize {
        self.options.cores * BUNDLES_FOR_EACH_CORE * BUNDLE
    }

    pub fn draft_frontier(&mut self) {
        if self.wants_stock() {
            let is_new = |&&id: &&StateId| self.graph[id].expansion == Expansion::NotYet;
            let states = self.frontier.iter().take(self.batch_size()).filter(is_new);
            let tasks: Vec<Task> = states.map(|&id| (id, Choice::First(self.graph[id].depth))).collect();
            self.draft_on_all_cores(&tasks);
        }
    }

    pub fn draft_repairs(&mut self, states: Range<u32>) {
        if self.wants_stock() {
            let states = states.map(StateId).take(4 * self.batch_size()).filter(|&id| self.is_out_of_date(id));
            let tasks: Vec<Task> = states.take(self.batch_size()).map(|id| (id, Choice::Repaired)).collect();
            self.draft_on_all_cores(&tasks);
        }
    }

    fn draft_on_all_cores(&mut self, tasks: &[Task]) {
        let bundle = if self.options.reduction.is_hasty() { 1 } else { BUNDLE };
        let cores = self.options.cores.min(tasks.len() / (BUNDLES_TO_START_A_CORE * bundle));
        if cores < 2 && !self.options.reduction.is_hasty() {
            self.stock.pause = tasks.len().max(BUNDLE);
            return;
        }
        let (bundles, taken): (Vec<&[Task]>, _) = (tasks.chunks(bundle).collect(), AtomicUsize::new(0));
        let loans = (self.stepper.lend(), self.canonical.clone());
        let tables = (self.may_access.clone(), self.outputs.clone(), self.late_reads.clone());
        let (visited, graph, brief, blank) = (&self.visited, &self.graph, self.desk.brief, &self.current);
        let helper = || {
            let ((loan, mut canonical), mut tables) = (loans.clone(), tables.clone());
            let (bundles, taken) = (&bundles, &taken);
            move || {
                let (stepper, desk) = (&mut Stepper::on_loan(loan), &mut Desk::new(brief, blank));
                let ((may_access, outputs, late_reads), canonical) = (&mut tables, &mut canonical);
                let mut drafter = Drafter { stepper, canonical, may_access, outputs, late_reads, visited, graph, desk };
                let numbers = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
                let numbers = numbers.take_while(|&number| number < bundles.len());
                numbers.map(|number| (number, drafter.draft_bundle(bundles[number]))).collect::<Vec<_>>()
            }
        };
        let mut written = std::thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let start = |_| std::thread::Builder::new().spawn_scoped(scope, helper()).ok();
            let others: Vec<_> = (1..cores).filter_map(start).collect();
            let mut written = helper()();
            for other in others {
                written.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            written
        });
        written.sort_unstable_by_key(|bundle| bundle.0);
        self.stock.bundles.extend(written.into_iter().map(|bundle| bundle.1));
        (self.stock.next, self.stock.version) = (0, self.may_access.version());
    }

    /// Says whether there was a draft of this expansion that still holds.
    pub fn commit_from_stock(&mut self, id: StateId, choice: Choice) -> bool {
        let Some(mut draft) = self.next_in_stock(id, choice) else { return false };
        let (then, now) = (self.stock.version, self.may_access.version());
        let has_grown = |local| self.may_access.has_grown_since(local, then);
        let holds = draft.expansion.is_some() && (now == then || !self.visited.locals(id).any(has_grown));
        self.stock.balance += if holds { 1 } else { -1 };
        if holds {
            if let Some(Expansion::Reduced { version }) = &mut draft.expansion {
                *version = now;
            }
            let drafts = self.stock.bundles.pop_front().expect("the draft is in it");
            self.commit(&drafts, &draft);
            self.stock.bundles.push_front(drafts);
        }
        self.stock.advance();
        holds
    }

    fn next_in_stock(&mut self, id: StateId, choice: Choice) -> Option<Draft> {
        loop {
            let draft = &self.stock.bundles.front()?.states[self.stock.next];
            let has_been_covered =
                matches!(draft.choice, Choice::First(_)) && self.graph[draft.state].expansion != Expansion::NotYet;
            if !has_been_covered {
                return (draft.state == id && draft.choice == choice).then(|| draft.clone());
            }
            self.stock.advance();
        }
    }
}

impl Drafter<'_, '_> {
    /// Also looks the next states up, among those that were known before the batch.
    fn draft_bundle(&mut self, tasks: &[Task]) -> Drafts {
        let mut drafts = Drafts::with_room_for(tasks.len());
        tasks.iter().for_each(|&(id, choice)| self.draft(id, choice, &mut drafts));
        if self.desk.brief.fuses {
            return drafts;
        }
        self.visited.warm(drafts.arrows.iter().map(|arrow| arrow.hash));
        for arrow in &mut drafts.arrows {
            arrow.target = self.recognise(arrow.hash, &drafts.words[arrow.words.clone()]);
        }
        drafts
    }
}
