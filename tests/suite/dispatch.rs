//! Both of the reducer's loops and its native tier, run in this process over an operating system in memory.
//!
//! A build has threaded code only where calls are known to become jumps. Elsewhere only the plain loop is tested.

use crate::harness::{beside, haskell_files, root, test_each};
use heddle_compile::{Compiled, Image, STACK_BYTES, Session};
use heddle_runtime::scheduler::{Ending, Options, Runtime, Statistics};
use heddle_runtime::system::{InMemory, OpenMode, OperatingSystem, Streams, System};
use heddle_runtime::{HAS_NATIVE_TIER, HAS_TAIL_CALLS, Limits, Native};
use heddle_semantics::model::Fences;
use std::ffi::OsString;
use std::io::{Cursor, sink};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

static LIBRARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));

/// Room for the last handler and its probe. One that called its successor in a loop would leave thousands of frames.
const MOST_HANDLER_STACK_BYTES: usize = 1024;

fn compile(file: &Path) -> Compiled {
    let compile = || Session::new(Image::new(LIBRARY), Default::default()).compile_file(file).expect("it compiles");
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, compile).unwrap().join().unwrap()
    })
}

fn run(file: &Path, program: &Compiled, limits: Limits) -> Result<Statistics, String> {
    let [stdin, arguments, wanted] = ["stdin", "args", "stdout"].map(|kind| beside(file, kind).unwrap_or_default());
    let os = Arc::new(InMemory::default().with_file("/tmp/stdout", "").with_file("/project/.keep", ""));
    os.remove_file(Path::new("/project/.keep")).and_then(|()| os.change_directory(Path::new("/project"))).unwrap();
    let stdout = Path::new("/tmp/stdout");
    let streams = Streams {
        input: Box::new(Cursor::new(stdin)),
        output: os.open(stdout, OpenMode::Append).unwrap(),
        errors: Box::new(sink()),
        terminals: [false; 3],
        stepwise: false,
    };
    let arguments = Vec::from_iter(arguments.split_whitespace().map(OsString::from));
    let system = System::new(os.clone(), streams, &file.file_name().unwrap().to_string_lossy(), &arguments);
    let options =
        Options { cores: 1, fences: Fences::All, limits, interrupt: Arc::default(), on_thread_death: Box::new(|_| ()) };
    let (ending, statistics) = Runtime::new(program, program.entry, options, system).unwrap().run();
    let status = if let Ending::Exit(status) = ending { status } else { 1 };
    let printed = String::from_utf8_lossy(&os.read(stdout).unwrap()).into_owned();
    if printed != wanted || status != beside(file, "exit").map_or(0, |text| text.trim().parse().unwrap()) {
        let difference = printed.lines().zip(wanted.lines()).find(|(found, wanted)| found != wanted);
        return Err(format!("with {limits:?}: {ending:?}, and (found, wanted) is {difference:?}"));
    }
    Ok(statistics)
}

fn with(native: Native) -> Limits {
    Limits { native, ..Limits::default() }
}

#[test]
fn both_loops_print_what_ghc_prints_and_threaded_code_uses_no_stack() {
    let measured = AtomicUsize::new(0);
    let programs = haskell_files("tests/run").into_iter().filter(|file| file.with_extension("stdout").exists());
    test_each(programs.collect(), |file| {
        let program = compile(file);
        if run(file, &program, Limits { plain_loop: true, ..Limits::default() })?.handler_stack_bytes != 0 {
            return Err("threaded code ran, though the plain loop was asked for".to_owned());
        }
        if HAS_TAIL_CALLS {
            let bytes = run(file, &program, with(Native::Off))?.handler_stack_bytes;
            if bytes > MOST_HANDLER_STACK_BYTES {
                return Err(format!("the handlers held {bytes} bytes of stack, so some call of theirs is no jump"));
            }
            measured.fetch_max(bytes, Ordering::Relaxed);
        }
        Ok(())
    });
    assert_eq!(measured.into_inner() > 0, HAS_TAIL_CALLS, "the handlers' stack is measured just if there are any");
}

#[test]
fn machine_code_runs_just_when_it_is_asked_for_and_uses_no_stack() {
    let file = root().join("tests/run/runtime/hot-loops.hs");
    let program = compile(&file);
    for native in Native::ALL {
        let statistics = run(&file, &program, with(native)).unwrap();
        assert_eq!(statistics.native_entries > 0, HAS_NATIVE_TIER && native != Native::Off, "{native:?}");
        assert!(statistics.handler_stack_bytes <= MOST_HANDLER_STACK_BYTES, "{native:?}: {statistics:?}");
    }
}

#[test]
fn code_is_found_to_be_hot_even_if_no_thread_runs_it_for_long() {
    let file = root().join("tests/run/runtime/short-turns.hs");
    let statistics = run(&file, &compile(&file), with(Native::Hot)).unwrap();
    assert_eq!(statistics.native_entries > 0, HAS_NATIVE_TIER);
}

#[test]
fn machine_code_counts_the_same_writes_and_fences() {
    let file = root().join("benches/programs/run/refs.hs");
    let program = compile(&file);
    let [off, all] = [Native::Off, Native::All].map(|native| {
        let Statistics { io_writes, st_writes, fences, .. } = run(&file, &program, with(native)).unwrap();
        [io_writes, st_writes, fences]
    });
    assert!(off.iter().all(|&count| count >= 1_000_000), "{off:?}");
    assert_eq!(all, off);
}

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn where_memory_cannot_be_executable_the_bytecode_runs() {
    use seccompiler::{SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter, SeccompRule};
    const MMAP: i64 = 9;
    const PROT_EXEC: u64 = 4;
    const EACCES: u32 = 13;

    let file = root().join("benches/programs/run/queens.hs");
    let program = compile(&file);
    let asks = SeccompCondition::new(2, SeccompCmpArgLen::Dword, SeccompCmpOp::MaskedEq(PROT_EXEC), PROT_EXEC).unwrap();
    let rules = [(MMAP, vec![SeccompRule::new(vec![asks]).unwrap()])].into();
    let refusal = SeccompAction::Errno(EACCES);
    let filter = SeccompFilter::new(rules, SeccompAction::Allow, refusal, seccompiler::TargetArch::x86_64).unwrap();
    // The filter holds for one thread, and ends with it.
    let confined = || {
        seccompiler::apply_filter(&seccompiler::BpfProgram::try_from(filter).unwrap()).unwrap();
        run(&file, &program, with(Native::All)).unwrap()
    };
    assert_eq!(std::thread::scope(|scope| scope.spawn(confined).join().unwrap()).native_entries, 0);
}
