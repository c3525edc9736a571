//! The primitives: all that the library cannot say in Haskell.
//!
//! The library names one by `foreign import prim "intAdd"`: its variant with a small first letter.

use serde::{Deserialize, Serialize};

use crate::core::{Effects, Expr, Var, VarSupply};

/// What a primitive may do, and so which part of the runtime carries it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Pure, cheap, and never fails on evaluated arguments: it may be run early.
    Total,
    /// Pure, but it may raise an exception or take long.
    Partial,
    /// An action on variables, threads or the stack.
    Effect,
    /// An action on the operating system.
    System,
}

/// Each line is a primitive and a letter for each argument: `s` if the primitive evaluates it, `l` if not.
macro_rules! primitives {
    ($($class:ident { $($(#[$doc:meta])* $name:ident $arguments:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[repr(u16)]
        pub enum Prim { $($($(#[$doc])* $name,)*)* }

        impl Prim {
            pub const ALL: &[Prim] = &[$($(Prim::$name,)*)*];
            const TABLE: &[(&str, &str, Class)] = &[$($((stringify!($name), $arguments, Class::$class),)*)*];
        }
    };
}

primitives! {
    Total {
        // `Int`, wrapping at 64 bits. A shift's count is from 0 to 63.
        IntAdd "ss", IntSubtract "ss", IntMultiply "ss",
        IntAnd "ss", IntOr "ss", IntXor "ss",
        IntShiftLeft "ss", IntShiftRight "ss", IntShiftRightLogical "ss",
        IntPopCount "s", IntLeadingZeros "s", IntTrailingZeros "s",
        /// MurmurHash3's finaliser, which `StdGen` applies to its counter.
        IntScramble "s",
        /// Compares two `Int`s as unsigned.
        WordLess "ss",
        // Two `Int`s, two `Integer`s or two `Char`s, to `Bool`.
        Equal "ss", NotEqual "ss", Less "ss", LessOrEqual "ss",
        /// The low 64 bits. The other way needs no primitive: an `Int` is an `Integer` already.
        IntegerToInt "s",
        /// An `Int` read as unsigned.
        WordToInteger "s",
        CharToInt "s", IntToChar "s",
        /// The position of a value's constructor in its data declaration.
        DataToTag "s",
        // `Double`, and `Float` with a `RoundToFloat` after each operation.
        DoubleAdd "ss", DoubleSubtract "ss", DoubleMultiply "ss", DoubleDivide "ss", DoubleNegate "s",
        DoubleEqual "ss", DoubleLess "ss", DoubleLessOrEqual "ss",
        DoubleAbs "s", DoubleSqrt "s", RoundToFloat "s",
        /// From an `Int` or an `Integer`.
        IntegerToDouble "s",
        DoubleToBits "s", DoubleFromBits "s", FloatToBits "s", FloatFromBits "s",
        ArrayLength "s", BytesLength "s",
        /// Whether two references, arrays, `MVar`s or `TVar`s are the same one.
        SameVariable "ss",
        // Of `ThreadId`s, which are terms whose first word is the thread's number.
        SameThread "ss", ThreadNumber "s",
    }
    Partial {
        // Division raises `divideByZero` or `overflow` as GHC's does.
        IntQuot "ss", IntRem "ss", IntDiv "ss", IntMod "ss", WordQuot "ss", WordRem "ss",
        IntegerAdd "ss", IntegerSubtract "ss", IntegerMultiply "ss",
        IntegerQuot "ss", IntegerRem "ss", IntegerDiv "ss", IntegerMod "ss",
        /// `(quot, rem)`, from one division.
        IntegerQuotRem "ss",
        IntegerGcd "ss", IntegerAnd "ss", IntegerOr "ss", IntegerXor "ss",
        IntegerShiftLeft "ss", IntegerShiftRight "ss", IntegerPopCount "s", IntegerBitLength "s",
        /// The decimal digits of an `Int` or `Integer`, with any minus sign, in front of a string.
        ShowInteger "sl",
        // To an `Integer`. `DoubleRound` takes halves to even.
        DoubleTruncate "s", DoubleFloor "s", DoubleCeiling "s", DoubleRound "s",
        DoubleExp "s", DoubleLog "s", DoubleLog1p "s", DoubleExpm1 "s", DoublePower "ss",
        DoubleSin "s", DoubleCos "s", DoubleTan "s", DoubleAsin "s", DoubleAcos "s", DoubleAtan "s",
        DoubleSinh "s", DoubleCosh "s", DoubleTanh "s", DoubleAsinh "s", DoubleAcosh "s", DoubleAtanh "s",
        // `decodeFloat`, `encodeFloat`, and `floatToDigits 10` of a positive finite number.
        DoubleDecode "s", FloatDecode "s", DoubleEncode "ss", DoubleDigits "s", FloatDigits "s",
        /// In front of a string: a number, whose mantissa has so many bits, to so many places or else as `show` has it.
        FormatFloat "sssl",
        // Shortcuts through as much of a list as is evaluated. The library says what each gives.
        AppendEvaluated "ll", EvaluatedLength "l", EvaluatedLines "l", EvaluatedWords "l", EvaluatedDouble "l",
        GuessOrder "sll",
        // The nearest number to a numerator over a denominator.
        RatioToDouble "ss", RatioToFloat "ss",
        /// `fromEnum . generalCategory`.
        CharCategory "s",
        CharToUpper "s", CharToLower "s", CharToTitle "s",
        /// An element of an array that nobody writes any more. All indexing raises `indexOutOfRange`.
        IndexArray "ss",
        // Packed strings, as `Heddle.Packed.Slice` declares them. A list must be evaluated already, elements and all.
        /// Takes the characters last first.
        BytesPack "ss",
        /// Width, code point, limit and slice: where that character first occurs. A code point of -1 means white space.
        SlicePositions "ssss",
        SliceReverse "ss", SliceRepeat "ss", SliceSort "s",
        BytesChar "sss", SliceUnpack "ssl", SliceConcat "s", SliceCompare "ss", SliceFind "sss",
        TextUpperCase "s", TextLowerCase "s", TextToUtf8 "s", TextFromUtf8 "s", ValidUtf8Length "s",
        /// Whether two values are one term, as far as they are evaluated.
        SameTerm "ll",
        /// Throws a `SomeException` from pure code.
        Raise "l",
        /// Offers a term to the other cores, and gives `()`.
        Spark "l",
    }
    Effect {
        // `IORef` and IO arrays: the accesses that a fence policy fences.
        NewRef "l", ReadRef "s", WriteRef "sl",
        /// Length, then the value of every element.
        NewArray "sl",
        ReadArray "ss", WriteArray "ssl",
        /// Does nothing, but tells a memory model's traces an array's lowest and highest index.
        NoteBounds "sll",
        /// Tells traces what a thread is called. The text is evaluated in full.
        LabelThread "ss",
        /// `ref -> (a -> (a, b)) -> IO (a, b)`: stores the pair's first part, and evaluates nothing.
        AtomicModifyRef "sl",
        AtomicWriteRef "sl",
        /// `ref -> a -> a -> IO (Bool, a)`: stores the second value if the first is the very one there, and gives what is.
        CasRef "sll",
        WriteBarrier "", ReadBarrier "",
        // `STRef` and ST arrays. `IndexArray` reads one that `runST` has finished with.
        NewSTRef "l", ReadSTRef "s", WriteSTRef "sl",
        NewSTArray "sl", ReadSTArray "ss", WriteSTArray "ssl",
        /// A new ST array with the elements of an immutable one.
        CopyArray "s",

        // These run an action that they are given, in a stack frame of their own.
        /// Runs `ST` code from `IO`: what it makes is a location of the machine.
        SharedST "l",
        /// Runs the action of an `unsafePerformIO` or `unsafeInterleaveIO`, on one core only.
        Unsafely "l",
        /// Runs an action as the source site with this number.
        WithSite "sl",
        /// `IO a -> (SomeException -> IO a) -> IO a`. The handler starts in the masking state of the call,
        /// but masked at least; the library restores the state after it.
        Catch "ll",
        /// As `Catch` inside a transaction: it leaves the mask alone, and asynchronous exceptions pass it.
        CatchInTransaction "ll",

        RaiseIO "l",
        // 0 is unmasked, 1 masked, 2 masked uninterruptibly.
        GetMask "", SetMask "s",
        /// Does nothing, but the checker lets an exception arrive here: entering and leaving `catch`.
        InterruptPoint "",
        /// `IO () -> IO ThreadId`. The action must catch every exception.
        Fork "l",
        ForkOn "sl", MyThreadId "", Yield "",
        /// Microseconds.
        Delay "s",
        ThrowTo "sl",
        /// 0 running, 1 finished, 2 blocked on an `MVar`, 3 on STM, 4 on a thunk, 5 in `throwTo`, 6 asleep.
        ThreadStatus "s",
        /// How many cores the program runs on.
        Capabilities "",
        /// Whether a memory model's machine runs the program, and its threads can throw at each other.
        HasInterrupts "",
        /// Whether this is the replay of a `v1` schedule.
        ReplaysV1 "",
        // `Heddle.Driver` describes these. A program uses `Choose` and all that follow it only under a model.
        IsModelled "", IsSearched "", Disregard "sl", Choose "ss", Unknown "sl", ReadClock "s",
        // For `Control.Concurrent.Memory` and `Test.Heddle`. Each string must be evaluated already.
        ReadAcquire "s", WriteRelease "sl",
        Mark "ss", FailProperty "sss", Record "slss",
        /// Forks a thread that checks an invariant between each `BeginLook` and `EndLook`.
        Watch "sl",
        BeginLook "", EndLook "",

        NewEmptyMVar "", NewMVar "l", TakeMVar "s", ReadMVar "s", PutMVar "sl",
        /// Gives a `Bool`; the other two give a `Maybe`.
        TryPutMVar "sl",
        TryTakeMVar "s", TryReadMVar "s",

        // `atomically` is a loop over these, and `retry` is an exception that it and `orElse` catch.
        NewTVar "l", ReadTVarIO "s", BeginTransaction "",
        /// Raises `transactionConflict` if the transaction has to start again.
        ReadTVar "s",
        WriteTVar "sl",
        /// An `Int` for `RollBack`, which forgets the writes since then and keeps the reads.
        Checkpoint "",
        RollBack "s",
        /// Ends the transaction, and says whether its writes took effect.
        Commit "",
        /// Ends the transaction without its writes, and blocks until something that it read changes.
        AwaitChange "",

        /// Ends the program with this status.
        Exit "s",
        /// Ends the program by a `UserInterrupt` of `main`. A run is then silent, as after Ctrl-C.
        ExitInterrupted "",
        /// Ends the program by an exception of `main`: whether that means deadlock, and its text, evaluated.
        Die "ss",
        /// Reports the exception that ends a forked thread: its text, evaluated.
        ThreadDied "s",
        CollectGarbage "",
        /// Key, value and `Maybe` a finaliser. Gives a number for the next two, or -1 where no key ever dies.
        MakeWeak "lls",
        // `Maybe` the value. `KillWeak` also ends the pointer, without running its finaliser.
        ReadWeak "s", KillWeak "s",
        /// An `Int` that only this term gets.
        StableName "l",

        // For `ManyCore`. Where there is no simulated chip, its hints do nothing.
        /// 0 software, 1 directory, 2 home-forward, or -1 if there is no chip.
        ChipCoherence "",
        /// Array and core. When the array becomes global it gets cache lines of its own, homed there (hashed if -1).
        PlaceArray "ss",
        /// Array, first cell, count.
        SelfInvalidate "sss",
        // These two give `False`, and leave it to the library, if a memory model's machine has to see each step.
        /// Source and first cell, target and first cell, count.
        CopyCells "sssss",
        Fence "",
        // Inter-processor messages. A port is a number, and `TakeMessage` says whether one had arrived.
        NewPort "", Notify "s", TakeMessage "s",
        /// One turn of a spin loop. It takes how many turns there have been, and gives that for the next.
        Pause "s",
    }
    System {
        // Every string must be evaluated already. These give a `Reply` of `Heddle.IO.Error`; a handle is a number.
        OpenFile "ss", OpenNewFile "s", CloseHandle "s", FlushHandle "s",
        /// Handle, string, how many of its characters, and the `Ending` that follows them.
        WriteText "ssss",
        WriteBytes "ss", ReadBytes "ss", ReadChar "s", ReadLine "s", ReadLineBytes "s",
        LookAhead "s", IsAtEnd "s", SemiClose "s",
        /// More of a semi-closed handle's text in front of a string, or `[]` at its end.
        ReadChunk "sl",
        Seek "sss", GetSetting "ss", SetSetting "sss",
        PathKind "s", PathDetails "s", CanonicalPath "s", RenamePath "ss", CopyFile "ss", RemoveFile "s",
        ListDirectory "s", CreateDirectory "s", RemoveDirectory "s", ChangeDirectory "s",

        // These cannot fail, and give their result as it is.
        /// How much text a handle takes at a time.
        WriteUnit "s",
        GetCommandLine "", SetCommandLine "s", GetEnvironment "", SetVariable "ss", Platform "",
        // Nanoseconds.
        WallClock "", MonotonicClock "", CpuClock "",
    }
}

impl Prim {
    pub fn from_name(name: &str) -> Option<Prim> {
        Self::ALL.iter().copied().find(|prim| prim.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        Self::TABLE[self as usize].0
    }

    pub fn arity(self) -> usize {
        Self::TABLE[self as usize].1.len()
    }

    pub fn evaluates(self, argument: usize) -> bool {
        Self::TABLE[self as usize].1.as_bytes()[argument] == b's'
    }

    pub fn class(self) -> Class {
        Self::TABLE[self as usize].2
    }

    /// An action's result may be unevaluated; a pure primitive's never is.
    pub fn is_action(self) -> bool {
        matches!(self.class(), Class::Effect | Class::System)
    }

    /// What `foreign import prim "name"` defines: a primitive as a function, or a form of Core that
    /// Haskell has no syntax for.
    pub fn definition(name: &str, supply: &mut VarSupply) -> Option<Expr> {
        let [first, second, result] = [(); 3].map(|()| supply.fresh());
        let var = Expr::Var;
        let bind =
            |rest, effects| Expr::Bind { result, action: Box::new(var(first).run()), rest: Box::new(rest), effects };
        let sequence = |effects| {
            Expr::lambda(vec![first, second, Var::WORLD], bind(var(second).apply(vec![var(result)]).run(), effects))
        };
        let deliver = |value| Expr::Return(Box::new(var(value)));
        Some(match name {
            "coerce" => Expr::lambda(vec![first], var(first)),
            "seq" => Expr::lambda(vec![first, second], var(first).force(result, var(second))),
            "returnIO" => Expr::lambda(vec![first, Var::WORLD], deliver(first)),
            "bindIO" => sequence(Effects::Observable),
            "bindST" => sequence(Effects::Private),
            "evaluate" => Expr::lambda(vec![first, Var::WORLD], var(first).force(result, deliver(result))),
            "perform" => Expr::lambda(vec![first], bind(var(result), Effects::Private)),
            _ => {
                let prim = Prim::from_name(name)?;
                let mut parameters: Vec<Var> = (0..prim.arity()).map(|_| supply.fresh()).collect();
                let call = Expr::Prim(prim, parameters.iter().copied().map(var).collect());
                parameters.extend(prim.is_action().then_some(Var::WORLD));
                Expr::lambda(parameters, call)
            }
        })
    }
}
