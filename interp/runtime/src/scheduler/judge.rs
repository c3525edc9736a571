//! Whether a run is faster with its threads spread over the workers, or gathered on one.
//!
//! Pure work is counted in calls, and *talk* in uses of shared variables, forks and yields. A run that does little
//! but talk is gathered. One that does both is tried both ways, and its pace decides. As in the ski-rental problem, a
//! move waits until staying has cost as much as moving would.

use std::ops::{Add, Sub};
use std::time::Duration;

/// No core gains from another's help with as few calls as this between uses.
const FINEST_GRAIN: u64 = 64;
/// With this many, talk costs nothing to speak of.
const COARSE_GRAIN: u64 = 30_000;
/// A stretch that is shorter says little, and so does one with fewer uses unless it is coarse.
pub const SHORTEST_STRETCH: Duration = Duration::from_millis(1);
const FEWEST_USES: u64 = 16;
/// A pace is measured over this many times the cost of moving.
const TRIAL: u32 = 4;
/// The pace of a spread run is that of its last few trials' time.
const MEMORY: u32 = 8;
/// A pace that was measured alone is trusted for this many trials' time.
const TRUST: u32 = 64;
/// A run stays gathered for this many times what spreading it last lost.
const PENALTY: u32 = 16;
/// A run whose grain has grown by this factor has turned to other work.
const CHANGE_OF_GRAIN: u64 = 8;
/// The share of its pace alone below which a spread run is clearly slower.
const SLOWER: f64 = 0.9;

/// What one worker has done.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub work: u64,
    pub uses: u64,
}

impl Sub for Tally {
    type Output = Tally;

    fn sub(self, earlier: Tally) -> Tally {
        Tally { work: self.work.saturating_sub(earlier.work), uses: self.uses.saturating_sub(earlier.uses) }
    }
}

/// What all workers did in some time.
#[derive(Clone, Copy, Default)]
pub struct Stretch {
    time: Duration,
    work: u64,
    uses: u64,
    /// The work that a worker did beyond the finest grain of its own uses.
    quiet_work: u64,
}

impl Add for Stretch {
    type Output = Stretch;

    fn add(self, other: Stretch) -> Stretch {
        Stretch {
            time: self.time + other.time,
            work: self.work + other.work,
            uses: self.uses + other.uses,
            quiet_work: self.quiet_work + other.quiet_work,
        }
    }
}

impl Stretch {
    pub fn new(time: Duration, tallies: impl IntoIterator<Item = Tally>) -> Stretch {
        tallies.into_iter().fold(Stretch { time, ..Stretch::default() }, |sum, Tally { work, uses }| {
            sum + Stretch { time: Duration::ZERO, work, uses, quiet_work: work.saturating_sub(FINEST_GRAIN * uses) }
        })
    }

    pub fn is_telling(self) -> bool {
        self.uses >= FEWEST_USES || self.work >= FEWEST_USES * COARSE_GRAIN
    }

    fn grain(self) -> u64 {
        self.work / self.uses.max(1)
    }

    fn pace(self) -> f64 {
        self.work as f64 / self.time.as_secs_f64()
    }

    /// Threads that spin count as working, so the pace of such a stretch means nothing.
    fn is_all_talk(self) -> bool {
        self.quiet_work < self.work / 4
    }

    fn halved(self) -> Stretch {
        Stretch { time: self.time / 2, work: self.work / 2, uses: self.uses / 2, quiet_work: self.quiet_work / 2 }
    }
}

#[derive(Default)]
pub struct Judge {
    /// How long the last gathering took.
    moving: Duration,
    /// The recent part of the last time that the run was spread.
    spread: Stretch,
    /// How long that time has lasted, and for how long of late it has been all talk.
    spread_time: Duration,
    talk_time: Duration,
    /// All of the last time that it was gathered.
    alone: Stretch,
    /// Whether that is only to measure its pace. The work may have changed since, so the spread run is timed again.
    is_measuring: bool,
}

impl Judge {
    fn trial(moving: Duration) -> Duration {
        TRIAL * moving.max(SHORTEST_STRETCH)
    }

    /// `copying` is about how long gathering would take on an idle computer.
    pub fn favours_gathering(&mut self, latest: Stretch, copying: Duration) -> bool {
        let moving = copying.max(self.moving);
        let trial = Judge::trial(moving);
        self.spread = latest + if self.spread.time > MEMORY * trial { self.spread.halved() } else { self.spread };
        self.spread_time += latest.time;
        self.talk_time = if latest.is_all_talk() { self.talk_time + latest.time } else { Duration::ZERO };

        self.is_measuring = self.alone.time.is_zero() || self.spread_time > TRUST * trial;
        let may_be_slower = self.is_measuring || self.spread.pace() < SLOWER * self.alone.pace();
        let talks = self.spread.grain() < COARSE_GRAIN && latest.grain() < COARSE_GRAIN;
        self.talk_time > moving || talks && may_be_slower && self.spread.time >= trial
    }

    pub fn note_gathering(&mut self, took: Duration) {
        (self.moving, self.alone) = (took, Stretch::default());
    }

    pub fn favours_spreading(&mut self, latest: Stretch) -> bool {
        let earlier = self.alone;
        self.alone = earlier + latest;
        let has_turned =
            !latest.is_all_talk() && earlier.uses > 0 && latest.grain() > CHANGE_OF_GRAIN * earlier.grain();
        if has_turned || latest.grain() >= COARSE_GRAIN {
            return true;
        }
        let share_lost = 1.0 - self.spread.pace() / self.alone.pace();
        let lost = match self.talk_time.is_zero() {
            false => self.talk_time,
            true if share_lost > 0.0 && !self.is_measuring => self.spread.time.mul_f64(share_lost),
            true => return self.alone.time >= Judge::trial(Duration::ZERO),
        };
        self.alone.time >= PENALTY * (lost + self.moving)
    }

    pub fn note_spreading(&mut self) {
        *self = Judge { moving: self.moving, alone: self.alone, ..Judge::default() };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A millisecond in which each worker makes so many calls and uses.
    type Conduct<'c> = &'c [(u64, u64)];

    /// For how many of so many milliseconds a run is gathered.
    fn time_alone(judge: &mut (Judge, bool), milliseconds: u32, spread: Conduct, alone: Conduct) -> u32 {
        let (judge, is_alone) = judge;
        let stretch =
            |conduct: Conduct| Stretch::new(SHORTEST_STRETCH, conduct.iter().map(|&(work, uses)| Tally { work, uses }));
        let mut step = || {
            if *is_alone && judge.favours_spreading(stretch(alone)) {
                judge.note_spreading();
                *is_alone = false;
            } else if !*is_alone && judge.favours_gathering(stretch(spread), SHORTEST_STRETCH / 10) {
                judge.note_gathering(SHORTEST_STRETCH / 10);
                *is_alone = true;
            }
            u32::from(*is_alone)
        };
        (0..milliseconds).map(|_| step()).sum()
    }

    fn share_alone(spread: Conduct, alone: Conduct) -> u32 {
        time_alone(&mut Default::default(), 1000, spread, alone) / 10
    }

    #[test]
    fn threads_that_spin_are_gathered_however_busy_they_look() {
        assert!(share_alone(&[(200_000, 20_000); 2], &[(100_000, 10_000)]) >= 90);
    }

    #[test]
    fn threads_that_compute_are_never_gathered_even_beside_one_that_spins() {
        assert_eq!(share_alone(&[(500_000, 2); 2], &[(500_000, 2)]), 0);
        assert!(share_alone(&[(500_000, 0), (200_000, 20_000)], &[(500_000, 2)]) <= 2);
    }

    #[test]
    fn at_a_middling_grain_the_faster_way_wins() {
        let alone = &[(500_000, 1000)];
        assert!(share_alone(&[(400_000, 800); 2], alone) <= 2);
        assert!(share_alone(&[(100_000, 200); 2], alone) >= 85);
    }

    #[test]
    fn a_slow_start_is_not_held_against_the_spread_run() {
        let (mut run, alone) = (Default::default(), &[(500_000, 1000)]);
        assert_eq!(time_alone(&mut run, 4, &[(10_000, 20)], alone), 1);
        assert!(time_alone(&mut run, 100, &[(400_000, 800); 2], alone) <= 4);
    }

    #[test]
    fn threads_that_turn_to_computing_are_spread_at_once() {
        let (mut run, talk) = (Default::default(), &[(100_000, 10_000)]);
        assert_eq!(time_alone(&mut run, 5, talk, talk), 5);
        assert_eq!(time_alone(&mut run, 100, &[(500_000, 2); 2], &[(500_000, 2)]), 0);
    }
}
