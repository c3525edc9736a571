//! A simulated core needs a stack of its own to be suspended on. WebAssembly cannot switch stacks.

/// Whether this build can simulate cores. Where it cannot, starting one panics.
pub const IS_AVAILABLE: bool = cfg!(not(target_family = "wasm"));

pub use implementation::{Coroutine, CoroutineResult, Yielder, start};

#[cfg(not(target_family = "wasm"))]
mod implementation {
    use corosensei::stack::DefaultStack;
    pub use corosensei::{Coroutine, CoroutineResult, Yielder};

    const STACK_BYTES: usize = 1 << 20;

    pub fn start<Why: 'static, End: 'static>(
        work: impl FnOnce(&Yielder<(), Why>) -> End + 'static,
    ) -> Coroutine<(), Why, End> {
        let stack = DefaultStack::new(STACK_BYTES).unwrap_or_else(|_| crate::memory::out_of_memory());
        Coroutine::with_stack(stack, move |yielder, ()| work(yielder))
    }
}

/// The same types, with no values, so that the chip's callers compile unchanged.
#[cfg(target_family = "wasm")]
#[allow(dead_code)]
mod implementation {
    use std::convert::Infallible;
    use std::marker::PhantomData;

    pub struct Coroutine<Input, Why, End>(Infallible, PhantomData<(Input, Why, End)>);
    pub struct Yielder<Input, Why>(Infallible, PhantomData<(Input, Why)>);

    pub enum CoroutineResult<Why, End> {
        Yield(Why),
        Return(End),
    }

    impl<Input, Why, End> Coroutine<Input, Why, End> {
        pub fn resume(&mut self, _input: Input) -> CoroutineResult<Why, End> {
            match self.0 {}
        }
    }

    impl<Input, Why> Yielder<Input, Why> {
        pub fn suspend(&self, _why: Why) -> Input {
            match self.0 {}
        }
    }

    pub fn start<Why, End>(_work: impl FnOnce(&Yielder<(), Why>) -> End) -> Coroutine<(), Why, End> {
        panic!("simulated cores need the command line")
    }
}
