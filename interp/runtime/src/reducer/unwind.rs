//! Exceptions, and stacks as terms.

use heddle_compile::bytecode::Prim;

use super::{Frame, Mask, Next, Reducer, Stop, Thread};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::{FrameKind, frames_between};
use crate::value::Value;

impl<H: Hardware> Reducer<'_, H> {
    /// Throws an exception that a stopped thread has caused itself. The thunks that it was evaluating would
    /// throw it again, so they are updated to.
    pub fn raise(&mut self, thread: &mut Thread, exception: Value) {
        let program = self.program();
        let mut thrower = None;
        for frame in thread.frames(program) {
            match frame.kind() {
                FrameKind::Thunk => {
                    let thrower = *thrower.get_or_insert_with(|| {
                        self.heap.new_term(program.builtins.raise, [Value::UNCLAIMED, exception])
                    });
                    self.heap.update(frame.subject(), thrower);
                }
                FrameKind::Catch | FrameKind::CatchInTransaction | FrameKind::Bottom => {
                    return self.hand_over(thread, frame, exception);
                }
                _ => {}
            }
        }
    }

    /// Throws an asynchronous exception at a stopped thread. The thunks that it was evaluating can be resumed.
    pub fn interrupt(&mut self, thread: &mut Thread, exception: Value) {
        let is_handler = |kind, _| matches!(kind, FrameKind::Catch | FrameKind::Bottom);
        if let Some(frame) = self.set_aside_until(thread, is_handler) {
            self.hand_over(thread, frame, exception);
        }
    }

    /// Stops a thread for good. Whoever needs one of the thunks that it was evaluating takes up its work.
    pub fn abandon(&mut self, thread: &mut Thread) {
        self.release_thunks(thread);
        thread.top = thread.bottom;
    }

    /// Lets any thread take up the thunks that this one, stopped in pure code, is evaluating.
    pub fn release_thunks(&mut self, thread: &mut Thread) {
        self.set_aside_until(thread, |_, _| false);
    }

    fn hand_over(&mut self, thread: &mut Thread, frame: Frame, exception: Value) {
        let program = self.program();
        thread.top = frame.base;
        thread.answer = Value::UNIT;
        match frame.kind() {
            FrameKind::Bottom => {
                thread.push_frame(frame.link.unmarked(), &[], program.builtins.die);
                thread.answer = exception;
            }
            kind => {
                if kind == FrameKind::Catch {
                    thread.mask = Mask::from_value(frame.base.get(1)).max(Mask::Interruptible);
                }
                thread.run_applied(program, frame.subject(), exception);
            }
        }
    }

    /// Finds the newest frame whose kind and depth make it the goal. Each thunk above it is updated to one that holds its frames.
    fn set_aside_until(&mut self, thread: &mut Thread, is_goal: impl Fn(FrameKind, usize) -> bool) -> Option<Frame> {
        let program = self.program();
        loop {
            let bottom = thread.bottom;
            let is_wanted = |frame: Frame| is_goal(frame.kind(), frame.base.words_after(bottom));
            let frame = thread.frames(program).find(|&frame| is_wanted(frame) || frame.kind() == FrameKind::Thunk)?;
            if is_wanted(frame) {
                return Some(frame);
            }
            let thunk = self.heap.relocate(frame.subject());
            // If another core is evaluating it too and holds the claim, that one's work stands.
            if !self.heap.is_global(thunk) || self.holds_claim(thread, thunk) {
                let frames = self.copy_frames(frame.base, thread.top);
                let resumption = self.heap.new_term(program.builtins.thaw, [Value::UNCLAIMED, frames, thread.answer]);
                self.heap.update(thunk, resumption);
            }
            // The frames below were waiting for this thunk, and will again.
            thread.top = frame.base;
            thread.answer = Value::UNIT;
            thread.evaluate(program, thunk);
        }
    }

    pub(super) fn holds_claim(&self, thread: &Thread, thunk: Value) -> bool {
        self.heap.follow(thunk).is_err_and(|thunk| self.heap.payload(thunk, 0) == thread.claim)
    }

    /// Dead registers and the links' marks are cleared, so that equal stacks give equal terms.
    fn copy_frames(&mut self, bottom: Address, top: Address) -> Value {
        let mut words = vec![Value::UNIT; top.words_after(bottom)];
        for frame in frames_between(self.program(), bottom, top) {
            let (base, end) = (frame.base.words_after(bottom), frame.end().words_after(bottom));
            frame.map.for_each_live(frame.link, |register| words[base + register] = frame.base.get(register));
            words[end - 2] = Value(frame.link.unmarked().0);
            words[end - 1] = frame.link_word().get(1);
        }
        self.heap.new_term(Header::sized(Kind::FRAMES, words.len()), words)
    }

    /// Copies frames onto the stack from `base` up, and returns where `base` is afterwards.
    fn paste_frames(&self, thread: &mut Thread, base: Address, frames: Value) -> Address {
        let frames = self.heap.resolve(frames);
        let words = self.heap.header(frames).size();
        thread.top = base;
        // A large frame reserved its room when it started, but on another stack.
        let base = thread.make_room(base, words + self.program().largest_frame());
        (0..words).for_each(|index| base.set(index, self.heap.payload(frames, index)));
        thread.top = base.plus(words);
        base
    }

    /// Continues an interrupted thunk, on behalf of the thunk whose frame this is.
    pub(super) fn thaw_over(&mut self, thread: &mut Thread, frame: Address) -> Next {
        let [resumption, frames, answer] = [0, 1, 2].map(|register| frame.get(register));
        let base = self.paste_frames(thread, frame, frames);
        base.set(0, resumption);
        thread.answer = answer;
        // Two cores may both have got this far, and only one may go on with an effect.
        let has_effect =
            || frames_between(self.program(), base, thread.top).any(|frame| frame.kind() == FrameKind::Unsafely);
        if self.program().memory.cores > 1 && has_effect() {
            Next::Stop(Stop::Request(Prim::Unsafely))
        } else {
            Next::Resume
        }
    }

    /// A stopped thread's whole stack, as a term.
    pub fn freeze(&mut self, thread: &Thread) -> Value {
        self.copy_frames(thread.bottom, thread.top)
    }

    /// Replaces a thread's stack with a frozen one.
    pub fn thaw(&self, thread: &mut Thread, frames: Value) {
        self.paste_frames(thread, thread.bottom, frames);
    }

    /// Makes sure that no other core is evaluating a thunk that this thread is, before an effect inside pure code.
    /// The caller holds a lock. If another core came first, the thread now waits for that one's result instead,
    /// and this gives `false`.
    pub(crate) fn claim_exclusively(&mut self, thread: &mut Thread) -> bool {
        let program = self.program();
        let mut lost = None;
        let mut claimable = Vec::new();
        // Each frame is looked at once, or effects in a deep recursion would take quadratic time.
        let unchecked = |thread: &Thread| thread.frames(program).take_while(|frame| !frame.link.is_exclusive());
        for frame in unchecked(thread).filter(|frame| frame.kind() == FrameKind::Thunk) {
            let thunk = self.heap.relocate(frame.subject());
            if thunk.is_address() && !self.heap.is_global(thunk) {
                continue;
            }
            let is_open = self.heap.follow(thunk) == Err(thunk);
            if is_open && self.heap.header(thunk) != Header::BLACK_HOLE {
                claimable.push(thunk);
            } else if !is_open || self.heap.payload(thunk, 0) != thread.claim {
                // Inner thunks go with it, since they may be waiting for the same effect.
                lost = Some((frame.base.words_after(thread.bottom), thunk));
            }
        }
        if let Some((depth, thunk)) = lost {
            self.set_aside_until(thread, |_, other| other == depth);
            thread.top = thread.bottom.plus(depth);
            thread.evaluate(program, thunk);
            return false;
        }
        for thunk in claimable {
            self.heap.reissue(thunk, thread.claim);
        }
        unchecked(thread).for_each(|frame| frame.link_word().write(frame.link.exclusive().0));
        true
    }
}
