//! What a thread on [`super::Arm`] can still see of memory's past, back to its last fence.
//!
//! Its time is cut into *moments*, from 0 to now, by the writes of other threads. A read takes effect at one of them.
//! An earlier moment never rules out more than a later one, so a read takes the first at which its value was there.
//! Suppose that another thread has set `x`, and then `y`:
//!
//! | moment | 0 | 1 | 2, which is now |
//! |---|---|---|---|
//! | `x` | 0 | 1 | 1 |
//! | `y` | 0 | 0 | 1 |
//!
//! A plain read of `y = 1` takes effect at moment 2, and `x = 0` can still be read. An acquire forgets moments 0 and 1.

use super::{Entry, Private};
use crate::program::{Location, ThreadId, Value, Variable};

pub type Moment = u16;

/// What an entry among a thread's copies says, and of which moment. A cache knows only stale values, and no moments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Note {
    pub moment: Moment,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// The location held the value until the moment began.
    #[default]
    Stale,
    /// The moment began with the thread's early write of the value.
    Promise,
    /// The oldest value of the location that the thread can see was not there before the moment.
    Since,
    /// The thread learnt of the variable by a read at the moment.
    Learnt,
    /// The thread's last release took effect during the moment.
    Released,
    /// After so many other accesses to the location comes one whose address needs a read at the moment.
    Address(u8),
    /// Likewise, a write whose value does.
    Data(u8),
}

const SIMPLE_ROLES: [Role; 5] = [Role::Stale, Role::Promise, Role::Since, Role::Learnt, Role::Released];

impl Note {
    /// Whether the entry's value means anything. Such an entry is what starts its moment.
    pub fn has_value(self) -> bool {
        matches!(self.role, Role::Stale | Role::Promise)
    }

    /// Fewer than 26 bits, and 0 for the default.
    pub fn to_bits(self) -> u32 {
        let role = match self.role {
            Role::Address(others) => 0x100 | u32::from(others),
            Role::Data(others) => 0x200 | u32::from(others),
            simple => SIMPLE_ROLES.iter().position(|&role| role == simple).expect("the list is whole") as u32,
        };
        u32::from(self.moment) << 10 | role
    }

    pub fn from_bits(bits: u32) -> Note {
        let role = match bits >> 8 & 3 {
            0 => SIMPLE_ROLES[bits as usize & 0xFF],
            1 => Role::Address(bits as u8),
            _ => Role::Data(bits as u8),
        };
        Note { moment: (bits >> 10) as Moment, role }
    }
}

/// Where a note stands that is about no location.
fn nowhere() -> Location {
    Variable::global(u32::MAX / 4).cell(0)
}

#[derive(Clone, Debug)]
pub struct Past {
    thread: ThreadId,
    /// Those that have values are in order of their moments.
    entries: Vec<Entry>,
}

impl Past {
    pub fn of(private: &Private, thread: ThreadId) -> Past {
        let mut entries: Vec<Entry> = private.copies.iter().filter(|entry| entry.thread == thread).copied().collect();
        entries.sort_by_key(|entry| entry.note.moment);
        Past { thread, entries }
    }

    pub fn change<T>(private: &mut Private, thread: ThreadId, change: impl FnOnce(&mut Past) -> T) -> T {
        let mut past = Past::of(private, thread);
        let result = change(&mut past);
        past.store(private);
        result
    }

    pub fn store(mut self, private: &mut Private) {
        self.renumber();
        private.empty_cache(self.thread);
        private.copies.extend(self.entries);
    }

    pub fn now(&self) -> Moment {
        self.entries.iter().map(|entry| entry.note.moment).max().unwrap_or(0)
    }

    fn with(&self, role: Role, location: Location) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.note.role == role && entry.location == location)
    }

    fn moment_of(&self, role: Role, location: Location) -> Moment {
        self.with(role, location).map(|entry| entry.note.moment).max().unwrap_or(0)
    }

    fn add(&mut self, role: Role, location: Location, value: Value, moment: Moment) {
        self.entries.push(Entry { note: Note { moment, role }, ..Entry::new(self.thread, location, value) });
    }

    fn set(&mut self, role: Role, location: Location, moment: Moment) {
        self.entries.retain(|entry| entry.note.role != role || entry.location != location);
        if moment > 0 {
            self.add(role, location, Value(0), moment);
        }
    }

    /// Notes that something is not before this moment.
    pub fn raise(&mut self, role: Role, location: Location, moment: Moment) {
        self.set(role, location, moment.max(self.moment_of(role, location)));
    }

    /// Oldest first.
    pub fn promises(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.note.role == Role::Promise)
    }

    /// When the thread knew the address of its next access to this location.
    pub fn address_known(&self, location: Location) -> Moment {
        self.moment_of(Role::Address(0), location).max(self.moment_of(Role::Learnt, location.variable.cell(0)))
    }

    /// Each value that a read can return, and when, oldest first. `present` is what it would return now.
    pub fn readable(&self, location: Location, present: Value, is_acquire: bool) -> Vec<(Value, Moment)> {
        let mut start = self.moment_of(Role::Since, location).max(self.address_known(location));
        if is_acquire {
            start = start.max(self.moment_of(Role::Released, nowhere()));
        }
        let mut found: Vec<(Value, Moment)> = Vec::new();
        let stale = self.with(Role::Stale, location).map(|entry| (entry.value, entry.note.moment));
        for (value, end) in stale.chain([(present, Moment::MAX)]) {
            if start < end && found.iter().all(|&(other, _)| other != value) {
                found.push((value, start));
            }
            start = start.max(end);
        }
        found
    }

    /// No later read of the location returns an older value, and nothing at all takes effect before an acquire.
    pub fn read(&mut self, location: Location, moment: Moment, is_acquire: bool) {
        self.pass(location, moment);
        self.count_access(location);
        if is_acquire {
            self.forget_before(moment);
        }
    }

    /// Gives up the values that the location had lost by this moment.
    pub fn pass(&mut self, location: Location, moment: Moment) {
        let ends = self.with(Role::Stale, location).map(|entry| entry.note.moment);
        self.raise(Role::Since, location, ends.filter(|&end| end <= moment).max().unwrap_or(0));
        self.entries
            .retain(|entry| entry.note.role != Role::Stale || entry.location != location || entry.note.moment > moment);
    }

    /// The thread can read its own write as soon as it knows what that is. Says whether the write was promised.
    pub fn write(&mut self, location: Location) -> bool {
        let promise =
            self.entries.iter().position(|entry| entry.note.role == Role::Promise && entry.location == location);
        let made = promise.map_or(Moment::MAX, |position| self.entries.remove(position).note.moment);
        self.pass(location, made);
        self.set(Role::Since, location, self.address_known(location).max(self.moment_of(Role::Data(0), location)));
        self.count_access(location);
        promise.is_some()
    }

    fn count_access(&mut self, location: Location) {
        self.entries.retain_mut(|entry| match &mut entry.note.role {
            Role::Address(others) | Role::Data(others) if entry.location == location => {
                others.checked_sub(1).map(|fewer| *others = fewer).is_some()
            }
            _ => true,
        });
    }

    pub fn overwritten(&mut self, location: Location, old: Value) {
        self.add(Role::Stale, location, old, self.now().saturating_add(1));
    }

    pub fn promise(&mut self, location: Location, old: Value, new: Value) {
        self.overwritten(location, old);
        self.add(Role::Promise, location, new, self.now());
    }

    pub fn released(&mut self) {
        self.set(Role::Released, nowhere(), self.now());
    }

    pub fn forget_before(&mut self, moment: Moment) {
        self.entries.retain(|entry| entry.note.moment > moment || entry.note.role == Role::Promise);
    }

    /// Numbers from 1 the moments that start with a write. Any other is no better than the one before it.
    fn renumber(&mut self) {
        let mut starts: Vec<Moment> =
            self.entries.iter().filter(|entry| entry.note.has_value()).map(|entry| entry.note.moment).collect();
        starts.sort_unstable();
        starts.dedup();
        for entry in &mut self.entries {
            entry.note.moment = starts.partition_point(|&start| start <= entry.note.moment) as Moment;
        }
        self.entries.retain(|entry| entry.note.moment > 0);
    }

    /// Forgets all that so many reads cannot tell apart, which leaves finitely many pasts in a loop that never ends.
    pub fn condense(&mut self, reads: usize, are_ordered: bool, present: &dyn Fn(Location) -> Option<Value>) {
        if reads == 0 && self.promises().next().is_none() {
            return self.entries.clear();
        }
        let binds = |entry: &Entry| matches!(entry.note.role, Role::Promise | Role::Learnt | Role::Address(_));
        let has_one_clock = are_ordered || self.entries.iter().any(binds);
        loop {
            self.drop_idle_values(present);
            if has_one_clock {
                self.renumber();
            } else {
                self.time_each_location_alone();
            }
            let Some(moment) = self.needless_moment(reads.max(1), present) else { return };
            self.entries.iter_mut().filter(|entry| entry.note.moment > moment).for_each(|entry| entry.note.moment -= 1);
        }
    }

    /// Where no read holds back another, only the order of each location's own values matters.
    fn time_each_location_alone(&mut self) {
        self.entries.retain(|entry| entry.note.role == Role::Stale);
        for position in 0..self.entries.len() {
            let location = self.entries[position].location;
            let older = self.entries[..position].iter().filter(|entry| entry.location == location).count();
            self.entries[position].note.moment = older as Moment + 1;
        }
        self.entries.sort_by_key(|entry| entry.note.moment);
    }

    /// Drops each stale value that lasts no time, or that the next one equals.
    fn drop_idle_values(&mut self, present: &dyn Fn(Location) -> Option<Value>) {
        let is_idle = |entries: &[Entry], position: usize| {
            let Entry { location, value, note, .. } = entries[position];
            let is_of = |entry: &&Entry, role| entry.note.role == role && entry.location == location;
            let older = entries[..position].iter().filter(|entry| is_of(entry, Role::Stale));
            let start = older
                .chain(entries.iter().filter(|entry| is_of(entry, Role::Since)))
                .map(|entry| entry.note.moment)
                .max();
            let next = entries[position + 1..].iter().find(|entry| is_of(entry, Role::Stale)).map(|entry| entry.value);
            note.role == Role::Stale
                && (note.moment <= start.unwrap_or(0) || next.or_else(|| present(location)) == Some(value))
        };
        while let Some(position) = (0..self.entries.len()).find(|&position| is_idle(&self.entries, position)) {
            self.entries.remove(position);
        }
    }

    /// Think of moments that look alike as one letter, and of the past as a word. So many reads see a subsequence of
    /// at most that length. A letter can go if every subsequence that cannot do without it is longer (Simon's congruence).
    fn needless_moment(&self, reads: usize, present: &dyn Fn(Location) -> Option<Value>) -> Option<Moment> {
        let now = self.now();
        if usize::from(now) <= reads {
            return None;
        }
        let look = |entry: &Entry, moment: Moment| match entry.note.role {
            Role::Stale => {
                let held = self.with(Role::Stale, entry.location).find(|other| other.note.moment > moment);
                (held.map_or_else(|| present(entry.location), |other| Some(other.value)), None)
            }
            Role::Promise => (None, Some(moment.cmp(&entry.note.moment))),
            _ => (None, Some(moment.cmp(&entry.note.moment).min(std::cmp::Ordering::Equal))),
        };
        let letter = |moment| self.entries.iter().map(|entry| look(entry, moment)).collect::<Vec<_>>();
        let mut word: Vec<_> = (0..=now).map(letter).collect();
        let from_left = shortest_needing(&word);
        word.reverse();
        let from_right = shortest_needing(&word);
        (0..now).find(|&moment| from_left[usize::from(moment)] + from_right[usize::from(now - moment)] > reads + 1)
    }
}

/// For each letter, the length of the shortest subsequence that ends there when it is matched as early as it can be.
fn shortest_needing<Letter: PartialEq>(word: &[Letter]) -> Vec<usize> {
    let mut lengths: Vec<usize> = Vec::new();
    for (position, letter) in word.iter().enumerate() {
        let previous = word[..position].iter().rposition(|other| other == letter);
        lengths.push(1 + previous.and_then(|previous| lengths[previous..].iter().copied().min()).unwrap_or(0));
    }
    lengths
}
