//! Makes a path easy to read without changing its outcome: no needless step, few changes of thread, and no write
//! buffered for longer than the outcome needs.

use crate::program::Ending;
use crate::state::{Move, Path, State};
use crate::step::Stepper;

/// The work is quadratic, and nobody reads a longer trace step by step.
const LONGEST_TIDIED: usize = 600;

/// A normalised state, and what has been printed on the way to it.
#[derive(Clone, PartialEq, Eq)]
struct Point {
    state: State,
    stdout: Vec<u8>,
}

struct Draft<'s, 'p> {
    stepper: &'s mut Stepper<'p>,
    moves: Vec<Move>,
    /// Before each move, and after the last.
    points: Vec<Point>,
}

pub fn tidy(stepper: &mut Stepper, path: &Path) -> Path {
    redraft(stepper, path, |draft| draft.drop_needless_moves())
}

/// As [`tidy`], but keeps every move, and so leads to the very same state.
pub fn arrange(stepper: &mut Stepper, path: &Path) -> Path {
    redraft(stepper, path, |_| {})
}

fn redraft(stepper: &mut Stepper, path: &Path, cut: impl FnOnce(&mut Draft)) -> Path {
    let (stem, cycle) = path.moves.split_at(path.loop_start.unwrap_or(path.moves.len()));
    if stem.len() > LONGEST_TIDIED {
        return path.clone();
    }
    let start = Point { state: stepper.start(), stdout: Vec::new() };
    let mut draft = Draft { stepper, moves: stem.to_vec(), points: vec![start] };
    // A later search may have found out more about the program than the one that found this path.
    let Some(rest) = draft.play(0, stem) else { return path.clone() };
    draft.points.extend(rest);
    cut(&mut draft);
    draft.group_by_thread();
    draft.hasten_drains();
    let loop_start = path.loop_start.map(|_| draft.moves.len());
    Path { moves: [&draft.moves, cycle].concat(), loop_start }
}

impl Draft<'_, '_> {
    /// The point after each of these moves, if they can all be made from this position.
    fn play(&mut self, position: usize, moves: &[Move]) -> Option<Vec<Point>> {
        let mut point = self.points[position].clone();
        let mut points = Vec::new();
        for &made in moves {
            self.stepper.moves(&point.state).contains(&made).then_some(())?;
            self.stepper.apply(&mut point.state, made);
            self.stepper.normalise(&mut point.state);
            point.stdout.extend_from_slice(&self.stepper.journal().stdout);
            points.push(point.clone());
        }
        Some(points)
    }

    fn outcome(&mut self, point: &Point) -> Option<(Ending, Vec<u8>)> {
        Some((self.stepper.ending(&point.state)?, point.stdout.clone()))
    }

    fn drop_needless_moves(&mut self) {
        let last = self.points[self.moves.len()].clone();
        let Some(outcome) = self.outcome(&last) else { return };
        for position in (0..self.moves.len()).rev() {
            let rest = self.moves[position + 1..].to_vec();
            let Some(points) = self.play(position, &rest) else { continue };
            let end = points.last().unwrap_or(&self.points[position]).clone();
            if self.outcome(&end).as_ref() == Some(&outcome) {
                self.moves.remove(position);
                self.points.splice(position + 1.., points);
            }
        }
    }

    /// Moves one move back to an earlier position, if that leads to the same point.
    fn move_back(&mut self, from: usize, to: usize) -> bool {
        let mut reordered = self.moves[to..=from].to_vec();
        reordered.rotate_right(1);
        let Some(points) = self.play(to, &reordered).filter(|points| points.last() == self.points.get(from + 1)) else {
            return false;
        };
        self.moves.splice(to..=from, reordered);
        self.points.splice(to + 1..=from + 1, points);
        true
    }

    /// Lets each thread go on for as long as it can.
    fn group_by_thread(&mut self) {
        for position in 1..self.moves.len() {
            let thread = self.moves[position - 1].thread();
            let next_of_thread = (position..self.moves.len()).find(|&later| self.moves[later].thread() == thread);
            if let Some(later) = next_of_thread.filter(|&later| later > position) {
                self.move_back(later, position);
            }
        }
    }

    fn hasten_drains(&mut self) {
        for start in 1..self.moves.len() {
            let mut position = start;
            while position > 0
                && matches!(self.moves[position], Move::Drain { .. })
                && self.moves[position] != self.moves[position - 1]
                && self.move_back(position, position - 1)
            {
                position -= 1;
            }
        }
    }
}
