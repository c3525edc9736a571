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
