//! Each `tests/reject/NAME.hs` is rejected as its first line says, `-- error: line N: WORDS`, and the whole message is
//! kept in `NAME.snap`.

use crate::harness::{haskell_files, heddle_in, root, test_each};
use std::panic::catch_unwind;

#[test]
fn rejected_programs_get_their_messages() {
    let folder = root().join("tests/reject");
    test_each(haskell_files("tests/reject"), |file| {
        let (name, stem) = (file.file_name().unwrap().to_str().unwrap(), file.file_stem().unwrap().to_str().unwrap());
        let source = std::fs::read_to_string(file).unwrap();
        let demand = source.lines().next().and_then(|line| line.strip_prefix("-- error: line ")?.split_once(": "));
        let (line, words) = demand.ok_or("the first line is not `-- error: line N: WORDS`")?;
        let output = heddle_in(&folder, &["run", name], b"");
        let is_as_demanded =
            output.stderr.contains(&format!("{name}:{line}:")) && output.stderr.replace(name, "").contains(words);
        if output.status != Some(2) || !output.stdout.is_empty() || !is_as_demanded {
            return Err(format!("not rejected at line {line} with `{words}`:\n{}{}", output.stdout, output.stderr));
        }
        let compare = || {
            insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stem, output.stderr);
            });
        };
        catch_unwind(compare).map_err(|_| "the message differs from its snapshot".to_owned())
    });
}
