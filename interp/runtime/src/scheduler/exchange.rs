//! What workers tell each other about threads. Pure evaluation needs none of it, so it may use locks.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::Ending;
use super::census::Census;
use super::green::{Slot, ThreadId, Throw};
use super::judge::Tally;
use super::migrate::Migrant;
use crate::reducer::Mask;
use crate::value::Value;

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A message to a worker. Its values are global, if there are several cores.
pub enum Mail {
    Start {
        id: ThreadId,
        action: Value,
        mask: Mask,
        may_move: bool,
    },
    Arrive(Box<Migrant>),
    /// The thread's ticket has been claimed, and this is its answer.
    Wake {
        slot: Slot,
        answer: Value,
    },
    /// As `Wake`, for one of many transactions that a commit has woken.
    JoinCrowd {
        slot: Slot,
    },
    /// Nobody can reach the thread.
    Forsaken {
        slot: Slot,
    },
    Throw {
        target: ThreadId,
        throw: Throw,
    },
    /// Nothing can ever run again, unless the waiting threads are told so.
    Deadlock {
        /// Whether a thread of any worker waits for a variable.
        has_blocked: bool,
    },
}

/// What a worker last said that it was doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    /// It has threads that can run, or will be able to.
    Busy,
    Waiting {
        runs_sparks: bool,
        awaits_thunk: bool,
        has_blocked: bool,
    },
}

/// How things stood with a worker when it last said.
#[derive(Clone, Copy)]
pub struct Status {
    pub tally: Tally,
    pub kept_words: u64,
    /// How many it has made.
    pub sparks: u64,
    pub runs_sparks: bool,
}

/// A [`Status`], on a cache line that others seldom read.
#[derive(Default)]
#[repr(align(128))]
struct Noticeboard([AtomicU64; 5]);

/// Aligned so that workers do not share cache lines.
#[repr(align(128))]
struct Mailbox {
    has_mail: AtomicBool,
    /// Whether the worker's entry in `activities` is other than `Busy`.
    is_waiting: AtomicBool,
    /// Whether the worker has yet to tell its threads of a deadlock.
    is_deadlocked: AtomicBool,
    /// What the worker's threads took when it last weighed them.
    thread_bytes: AtomicUsize,
    mail: Mutex<Vec<Mail>>,
    owner: OnceLock<std::thread::Thread>,
}

pub struct Exchange {
    /// Held for each synchronising action on a global variable. It says which core did the last.
    pub variables: Mutex<usize>,
    /// How many transactions have written. It changes only under `variables`.
    pub commits: AtomicU64,
    /// The threads that have not finished, and the core of each, while there are several.
    pub unfinished: Mutex<FxHashMap<ThreadId, usize>>,
    /// Present while a worker wants the next global collection to take one.
    pub census: Mutex<Option<Census>>,
    /// The threads that workers have left for the first, each with the core and the slot that it had.
    pub handed_over: Mutex<Vec<((usize, Slot), Migrant)>>,
    /// Whether every worker but the first is parked.
    is_gathered: AtomicBool,
    mailboxes: Vec<Mailbox>,
    noticeboards: Vec<Noticeboard>,
    activities: Mutex<Vec<Activity>>,
    ending: Mutex<Option<Ending>>,
}

impl Exchange {
    pub fn new(cores: usize) -> Exchange {
        let mailbox = |_| Mailbox {
            has_mail: false.into(),
            is_waiting: false.into(),
            is_deadlocked: false.into(),
            thread_bytes: 0.into(),
            mail: Mutex::default(),
            owner: OnceLock::new(),
        };
        Exchange {
            variables: Mutex::default(),
            commits: 0.into(),
            unfinished: Mutex::default(),
            census: Mutex::default(),
            handed_over: Mutex::default(),
            is_gathered: false.into(),
            mailboxes: (0..cores).map(mailbox).collect(),
            noticeboards: (0..cores).map(|_| Noticeboard::default()).collect(),
            activities: Mutex::new(vec![Activity::Busy; cores]),
            ending: Mutex::default(),
        }
    }

    /// Notes the calling thread as the one to rouse when a core gets mail.
    pub fn register(&self, core: usize) {
        self.mailboxes[core].owner.get_or_init(std::thread::current);
    }

    pub fn rouse_all(&self) {
        self.mailboxes.iter().filter_map(|mailbox| mailbox.owner.get()).for_each(std::thread::Thread::unpark);
    }

    pub fn post(&self, core: usize, mail: Mail) {
        let mailbox = &self.mailboxes[core];
        let mut queue = lock(&mailbox.mail);
        queue.push(mail);
        mailbox.has_mail.store(true, Ordering::SeqCst);
        drop(queue);
        if let Some(owner) = mailbox.owner.get() {
            owner.unpark();
        }
    }

    #[inline]
    pub fn has_mail(&self, core: usize) -> bool {
        self.mailboxes[core].has_mail.load(Ordering::SeqCst)
    }

    /// Empties a core's mailbox into `taken`, which must be empty. The core counts as busy from now on.
    pub fn take_mail(&self, core: usize, taken: &mut Vec<Mail>) {
        self.declare_busy(core);
        let mailbox = &self.mailboxes[core];
        let mut queue = lock(&mailbox.mail);
        mailbox.has_mail.store(false, Ordering::SeqCst);
        std::mem::swap(&mut *queue, taken);
    }

    pub fn for_each_value_in_mail(&self, core: usize, mut visit: impl FnMut(&mut Value)) {
        for mail in lock(&self.mailboxes[core].mail).iter_mut() {
            match mail {
                Mail::Start { action: value, .. } | Mail::Wake { answer: value, .. } => visit(value),
                Mail::Arrive(migrant) => migrant.values().for_each(&mut visit),
                Mail::Throw { throw, .. } => throw.values().into_iter().for_each(&mut visit),
                Mail::JoinCrowd { .. } | Mail::Forsaken { .. } | Mail::Deadlock { .. } => {}
            }
        }
    }

    pub fn for_each_target_in_mail(&self, core: usize, mut visit: impl FnMut(ThreadId)) {
        for mail in lock(&self.mailboxes[core].mail).iter() {
            if let Mail::Throw { target, .. } = *mail {
                visit(target);
            }
        }
    }

    pub fn set_status(&self, core: usize, Status { tally, kept_words, sparks, runs_sparks }: Status) {
        let figures = [tally.work, tally.uses, kept_words, sparks, runs_sparks.into()];
        self.noticeboards[core].0.iter().zip(figures).for_each(|(word, figure)| word.store(figure, Ordering::Relaxed));
    }

    pub fn statuses(&self) -> Vec<Status> {
        let read = |Noticeboard(words): &Noticeboard| {
            let [work, uses, kept_words, sparks, runs_sparks] = words.each_ref().map(|it| it.load(Ordering::Relaxed));
            Status { tally: Tally { work, uses }, kept_words, sparks, runs_sparks: runs_sparks != 0 }
        };
        self.noticeboards.iter().map(read).collect()
    }

    pub fn is_gathered(&self) -> bool {
        self.is_gathered.load(Ordering::SeqCst)
    }

    /// Every worker counts as busy afterwards.
    pub fn set_gathered(&self, is_gathered: bool) {
        let mut activities = lock(&self.activities);
        (0..activities.len()).for_each(|core| self.set_activity(&mut activities, core, Activity::Busy));
        self.is_gathered.store(is_gathered, Ordering::SeqCst);
        self.rouse_all();
    }

    /// Notes what one worker's threads take, and gives the sum for all workers.
    pub fn total_thread_bytes(&self, core: usize, own: usize) -> usize {
        self.mailboxes[core].thread_bytes.store(own, Ordering::Relaxed);
        self.mailboxes.iter().map(|mailbox| mailbox.thread_bytes.load(Ordering::Relaxed)).sum()
    }

    #[inline]
    pub fn is_deadlocked(&self, core: usize) -> bool {
        self.mailboxes[core].is_deadlocked.load(Ordering::SeqCst)
    }

    pub fn end_deadlock(&self, core: usize) {
        self.mailboxes[core].is_deadlocked.store(false, Ordering::SeqCst);
    }

    pub fn is_waiting(&self, core: usize) -> bool {
        self.mailboxes[core].is_waiting.load(Ordering::SeqCst)
    }

    #[inline]
    pub fn declare_busy(&self, core: usize) {
        if self.is_waiting(core) {
            self.set_activity(&mut lock(&self.activities), core, Activity::Busy);
        }
    }

    fn set_activity(&self, activities: &mut [Activity], core: usize, activity: Activity) {
        activities[core] = activity;
        self.mailboxes[core].is_waiting.store(activity != Activity::Busy, Ordering::SeqCst);
    }

    /// Records what `look` says that a worker is doing, and posts [`Mail::Deadlock`] to all if nobody can go on.
    /// A worker that `has_run` since it last looked may have finished a thunk, so those that wait for one must
    /// look again.
    pub fn declare(&self, core: usize, has_run: bool, look: impl FnOnce() -> Activity) {
        let mut everybody = lock(&self.activities);
        let activities = if self.is_gathered() { &mut everybody[..1] } else { &mut everybody[..] };
        let awaits = |activity: &Activity| matches!(activity, Activity::Waiting { awaits_thunk: true, .. });
        let sparks = |activity: &Activity| matches!(activity, Activity::Waiting { runs_sparks: true, .. });
        for other in 0..activities.len() {
            if has_run && awaits(&activities[other]) {
                self.set_activity(activities, other, Activity::Busy);
            }
        }
        self.set_activity(activities, core, look());
        let can_go_on = activities.contains(&Activity::Busy)
            || (0..activities.len()).any(|core| self.has_mail(core))
            || activities.iter().any(awaits) && activities.iter().any(sparks);
        if !can_go_on {
            let has_blocked = activities.iter().any(|each| matches!(each, Activity::Waiting { has_blocked: true, .. }));
            (0..activities.len()).for_each(|core| self.mailboxes[core].is_deadlocked.store(true, Ordering::SeqCst));
            (0..activities.len()).for_each(|core| self.post(core, Mail::Deadlock { has_blocked }));
        }
    }

    /// The first ending counts.
    pub fn record_ending(&self, ending: Ending) {
        lock(&self.ending).get_or_insert(ending);
    }

    pub fn take_ending(&self) -> Option<Ending> {
        lock(&self.ending).take()
    }
}
