//! Any text, as a `.cabal` file, a `package.yaml`, a `cabal.project`, a `stack.yaml` and a range of versions.
#![no_main]

use heddle_project::Description;
use heddle_project::description::{cabal_project_members, stack_members};
use heddle_project::version::Version;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let errors = [
        Description::from_cabal(text).err(),
        Description::from_hpack(text).err(),
        cabal_project_members(text).err(),
        stack_members(text).err(),
    ];
    let lines = text.matches(['\n', '\r']).count() + 2;
    errors.into_iter().flatten().for_each(|error| assert!(error.line <= lines, "{error}"));
    _ = Version(vec![1, 2]).is_within(text);
});
