//! Decides whether the reducer uses threaded code, whose handlers rely on a final call becoming a jump.
//!
//! Rust does not promise that, and where it fails the stack overflows. So threaded code is on only where the tests
//! have seen it hold. Elsewhere the reducer keeps to its plain loop, which gives the same answers.
//! The native tier is built for the same target, and runs only beside threaded code.

use std::env;

/// `on` or `off`, in place of the rule. After `on`, run the tests: one of them measures the handlers' stack.
const SWITCH: &str = "HEDDLE_TAIL_CALLS";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed={SWITCH}");
    println!("cargo::rustc-check-cfg=cfg(tail_calls, native)");
    let is_on = match setting(SWITCH).as_str() {
        "on" => true,
        "off" => false,
        "" => is_known_to_hold(),
        other => panic!("{SWITCH} is `{other}`, but must be `on` or `off`"),
    };
    if is_on {
        println!("cargo::rustc-cfg=tail_calls");
    }
    if is_tested_target() && env::var("CARGO_FEATURE_NATIVE").is_ok() {
        println!("cargo::rustc-cfg=native");
    }
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn is_tested_target() -> bool {
    setting("CARGO_CFG_TARGET_ARCH") == "x86_64" && setting("CARGO_CFG_TARGET_OS") == "linux"
}

fn is_known_to_hold() -> bool {
    // Checks and probes give a handler work to do after its last call, and a flag can overrule the profile.
    let flags = setting("CARGO_ENCODED_RUSTFLAGS");
    let is_instrumented = env::var("CARGO_CFG_DEBUG_ASSERTIONS").is_ok()
        || ["instrument", "sanitizer", "profile-generate", "opt-level"].iter().any(|flag| flags.contains(flag));
    is_tested_target() && setting("OPT_LEVEL") == "3" && !is_instrumented
}
