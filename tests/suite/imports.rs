//! Where imports are looked for, and in what order.

use crate::harness::{Output, heddle_in};
use tempfile::TempDir;

pub fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, text)).unwrap();
    }
    folder
}

#[track_caller]
pub fn assert_prints(output: Output, stdout: &str) {
    assert_eq!(output, Output { status: Some(0), stdout: stdout.into(), stderr: String::new() });
}

#[test]
fn the_current_folder_is_searched_last() {
    let folder = folder_of(&[
        ("app/Main.hs", "import A\nimport B\nimport Data.List\nmain = putStrLn (intercalate \" \" [a, b])"),
        ("app/A.hs", "module A where a = \"beside\""),
        ("A.hs", "module A where a = \"current\""),
        ("B.hs", "module B where b = \"current\""),
        ("Data/List.hs", "module Data.List where"),
    ]);
    assert_prints(heddle_in(folder.path(), &["run", "app/Main.hs"], b""), "beside current\n");
}

#[test]
fn modules_may_import_each_other_through_a_boot_file() {
    let folder = folder_of(&[
        ("Even.hs", "module Even where\nimport Odd\ndata Tally = Tally Int\nisEven 0 = True\nisEven n = isOdd (n - 1)"),
        ("Even.hs-boot", "module Even where\ndata Tally\nisEven :: Int -> Bool"),
        (
            "Odd.hs",
            "module Odd where\nimport {-# SOURCE #-} Even\ntype Score = Tally\nisOdd n = n /= 0 && isEven (n - 1)",
        ),
        ("Both.hs", "import Even\nimport Odd\nmain = print (isEven 4, case Tally 1 :: Score of Tally n -> n)"),
        ("OnlyOdd.hs", "import Odd\nmain = print (isOdd 7, isOdd 8)"),
    ]);
    for _ in 0..2 {
        assert_prints(heddle_in(folder.path(), &["run", "Both.hs"], b""), "(True,1)\n");
        assert_prints(heddle_in(folder.path(), &["run", "OnlyOdd.hs"], b""), "(True,False)\n");
    }
    std::fs::write(folder.path().join("Even.hs"), "module Even where\ndata Tally\nisEven :: Int -> Bool\nisEven = odd")
        .unwrap();
    assert_prints(heddle_in(folder.path(), &["run", "OnlyOdd.hs"], b""), "(False,True)\n");
}
