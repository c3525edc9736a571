//! A stopped thread as one term, for the explorer to intern.
//!
//! A loop such as `wait = mask_ (... void wait)` is no tail call, but the frames that it piles up do nothing. They are
//! left out, so that the loop comes back to a state that it has been in. The rest is cut into pieces, so that deep
//! stacks share their lower parts.

use super::callers::is_caller;
use crate::hardware::RealMemory;
use crate::heap::{Header, Kind};
use crate::link::code::{Instruction, Link, Opcode};
use crate::link::{Executable, FrameKind};
use crate::reducer::{Mask, Reducer, Thread};
use crate::terms::Terms;
use crate::value::Value;

const FRAMES_PER_PIECE: usize = 32;

/// What a frame does with the result that it waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    PassesOn,
    /// It passes the result on, and marks a call in the user's source.
    Site,
    /// It passes the result on, and marks a statement that names it.
    Caller,
    /// It returns something else at once.
    Discards,
    Works,
}

fn link_of(frame: &[Value]) -> Link {
    Link(frame[frame.len() - 2].bits())
}

fn purpose(program: &Executable, frame: &[Value]) -> Purpose {
    let (link, next) = (link_of(frame), Instruction::from_value(frame[frame.len() - 1]));
    match program.frame_map(link).kind() {
        FrameKind::Site if is_caller(frame[0]) => Purpose::Caller,
        FrameKind::Site => Purpose::Site,
        FrameKind::Plain if next.opcode() != Opcode::Return => Purpose::Works,
        FrameKind::Plain if next.operand_register(Opcode::Return.word_of(0)) == Some(link.result_register()) => {
            Purpose::PassesOn
        }
        FrameKind::Plain => Purpose::Discards,
        _ => Purpose::Works,
    }
}

/// The frames that make a difference, oldest first.
fn needed_frames<'w>(program: &Executable, mut words: &'w [Value]) -> Vec<&'w [Value]> {
    let mut frames = Vec::new();
    // Of a run of frames that only return, the newest site, the newest caller and the oldest that discards are enough.
    let (mut has_site, mut has_caller, mut discarding) = (false, false, None);
    while !words.is_empty() {
        let frame;
        (words, frame) = words.split_at(words.len() - link_of(words).size());
        match purpose(program, frame) {
            Purpose::PassesOn => {}
            Purpose::Site if has_site => {}
            Purpose::Site => {
                has_site = true;
                frames.push(frame);
            }
            Purpose::Caller => frames.extend((!std::mem::replace(&mut has_caller, true)).then_some(frame)),
            Purpose::Discards => discarding = Some(frame),
            Purpose::Works => {
                (has_site, has_caller) = (false, false);
                frames.extend(discarding.take().into_iter().chain([frame]));
            }
        }
    }
    frames.reverse();
    frames
}

fn payload(reducer: &Reducer<RealMemory>, term: Value) -> impl Iterator<Item = Value> {
    let heap = &reducer.heap;
    let term = heap.resolve(term);
    (0..heap.header(term).size()).map(move |index| heap.payload(term, index))
}

fn new_term(reducer: &mut Reducer<RealMemory>, kind: Kind, parts: &[Value]) -> Value {
    reducer.heap.new_term(Header::sized(kind, parts.len()), parts.iter().copied())
}

/// The stack up to the end of each piece, shortest first. Each is a pair of that piece and the stack below it.
fn prefixes(reducer: &Reducer<RealMemory>, frozen: Value) -> Vec<Value> {
    let below = |&stack: &Value| Some(reducer.heap.field(stack, 1)).filter(|below| below.is_address());
    let mut prefixes: Vec<Value> = std::iter::successors(Some(reducer.heap.field(frozen, 0)), below).collect();
    prefixes.reverse();
    prefixes
}

/// The thread's stack, its masking state, and the arguments of its request. What has not changed since it was thawed
/// from `before` is shared with that, and so costs nothing to intern.
pub fn freeze(reducer: &mut Reducer<RealMemory>, thread: &Thread, before: Option<Value>) -> Value {
    let whole = reducer.freeze(thread);
    let words: Vec<Value> = payload(reducer, whole).collect();
    let mut unchanged = before.map(|before| prefixes(reducer, before)).unwrap_or_default().into_iter();
    let mut stack = Value::UNIT;
    for piece in needed_frames(reducer.program(), &words).chunks(FRAMES_PER_PIECE) {
        let piece = piece.concat();
        let is_same = |&old: &Value| {
            reducer.heap.field(old, 1) == stack
                && payload(reducer, reducer.heap.field(old, 0)).eq(piece.iter().copied())
        };
        stack = unchanged.next().filter(is_same).unwrap_or_else(|| {
            let frames = new_term(reducer, Kind::FRAMES, &piece);
            new_term(reducer, Kind::PARTIAL, &[frames, stack])
        });
    }
    new_term(reducer, Kind::PARTIAL, &[&[stack, thread.mask.to_value()], &thread.arguments[..]].concat())
}

pub fn thaw(reducer: &mut Reducer<RealMemory>, frozen: Value, thread: &mut Thread) {
    let heap = &reducer.heap;
    let mut words = Vec::new();
    prefixes(reducer, frozen).into_iter().for_each(|stack| words.extend(payload(reducer, heap.field(stack, 0))));
    thread.mask = Mask::from_value(heap.field(frozen, 1));
    thread.arguments = payload(reducer, frozen).skip(2).map(|argument| heap.resolve(argument)).collect();
    thread.answer = Value::UNIT;
    let frames = new_term(reducer, Kind::FRAMES, &words);
    reducer.thaw(thread, frames);
}
