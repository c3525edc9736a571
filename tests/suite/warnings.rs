//! Each `tests/warn/NAME.hs` runs, and gets just the warnings that its lines name: `-- warns: FLAG`. They are those
//! that GHC gives. The whole text is kept in `NAME.snap`.

use crate::harness::{haskell_files, heddle_in, heddle_on, root, test_each};
use std::panic::catch_unwind;

#[test]
fn programs_get_their_warnings() {
    let folder = root().join("tests/warn");
    test_each(haskell_files("tests/warn"), |file| {
        let (name, stem) = (file.file_name().unwrap().to_str().unwrap(), file.file_stem().unwrap().to_str().unwrap());
        let source = std::fs::read_to_string(file).unwrap();
        let wanted =
            source.lines().zip(1..).filter_map(|(line, number)| Some((line.split_once("-- warns: ")?.1, number)));
        let output = heddle_in(&folder, &["run", name], b"");
        let found = output.stderr.split("[-W").skip(1).filter_map(|text| {
            let number = text.split_once(&format!("{name}:"))?.1.split(':').next()?.parse::<usize>().ok()?;
            Some((text.split_once(']')?.0, number))
        });
        if output.status != Some(0) || !found.eq(wanted) {
            return Err(format!("these are not the warnings that it names:\n{}", output.stderr));
        }
        let compare = || {
            insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stem, output.stderr);
            });
        };
        catch_unwind(compare).map_err(|_| "the text differs from its snapshot".to_owned())
    });
}

#[test]
fn options_choose_warnings_and_never_change_the_status() {
    let source = "f _ = 1\nf 0 = 2\nmain = print (f 0)\n";
    let cases: [(&[&str], usize); 5] =
        [(&[], 1), (&["-w"], 0), (&["-Wall"], 3), (&["-Wall", "-Wno-missing-signatures"], 1), (&["-Werror"], 1)];
    for (options, count) in cases {
        let output = heddle_on(source, &[&["run"], options].concat());
        let found = (output.status, output.stdout.as_str(), output.stderr.matches("[-W").count());
        assert_eq!(found, (Some(0), "1\n", count), "{options:?}: {}", output.stderr);
    }
}
