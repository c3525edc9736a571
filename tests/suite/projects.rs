//! Cabal and hpack projects, and `--packages`.

use crate::harness::{Output, beside, command, finish, haskell_files, heddle_in, root, test_each};
use crate::imports::{assert_prints, folder_of};
use std::path::{Path, PathBuf};

const CABAL: &str = "name: loom\nversion: 1.2.3\ndata-dir: data\n\
    common shared\n  default-extensions: CPP\n\
    library\n  import: shared\n  hs-source-dirs: src\n  include-dirs: include\n  exposed-modules: Loom.Warp\n  \
      default-extensions: NumDecimals\n  if impl(ghc >= 9)\n    cpp-options: -DTHREADS=4\n\
    executable weave\n  import: shared\n  hs-source-dirs: app\n  main-is: Main.hs\n  build-depends: base, loom\n";

const HPACK: &str = "name: loom\nversion: 1.2.3\ndata-dir: data\ndefault-extensions: [CPP]\n\
    library:\n  source-dirs: src\n  include-dirs: include\n  default-extensions: NumDecimals\n  \
      when:\n    condition: impl(ghc >= 9)\n    cpp-options: -DTHREADS=4\n\
    executables:\n  weave:\n    source-dirs: app\n    main: Main.hs\n    dependencies: [base, loom]\n";

const SOURCES: [(&str, &str); 4] = [
    ("include/sizes.h", "#define SHAFTS 2"),
    ("data/pattern.txt", "twill"),
    ("src/Loom/Warp.hs", "module Loom.Warp where\n#include \"sizes.h\"\nends :: Int\nends = THREADS * SHAFTS * 1e1"),
    (
        "app/Main.hs",
        "import Data.Version\nimport Loom.Warp\nimport Paths_loom\n\
         main = getDataFileName \"pattern.txt\" >>= readFile >>= \\name -> print (ends, showVersion version, VERSION_loom, name, 1e1)",
    ),
];

/// The executable has no `NumDecimals`, so its `1e1` is a `Double`.
const WOVEN: &str = "(80,\"1.2.3\",\"1.2.3\",\"twill\",10.0)\n";

#[test]
fn a_file_in_a_project_runs_from_any_folder_with_no_option() {
    for description in [("loom.cabal", CABAL), ("package.yaml", HPACK)] {
        let folder = folder_of(&[&SOURCES[..], &[description]].concat());
        let whole = folder.path().join("app/Main.hs");
        for (current, file) in
            [("", "app/Main.hs"), ("app", "Main.hs"), ("src", "../app/Main.hs"), ("..", whole.to_str().unwrap())]
        {
            assert_prints(heddle_in(&folder.path().join(current), &["run", file], b""), WOVEN);
        }
    }
}

#[test]
fn the_repl_finds_the_modules_of_the_project_that_it_is_in() {
    let folder = folder_of(&[&SOURCES[..], &[("loom.cabal", CABAL)]].concat());
    for input in [":load app/Main.hs\nends", ":load Loom.Warp\nends", "import Loom.Warp\nends"] {
        assert_prints(heddle_in(folder.path(), &[""; 0], input.as_bytes()), "80\n");
    }
}

#[test]
fn a_script_in_a_project_keeps_its_own_language() {
    let cabal = "name: a\nlibrary\n  exposed-modules: A\n  default-extensions: NumDecimals";
    let folder = folder_of(&[
        ("a.cabal", cabal),
        ("A.hs", "module A where a = 1e1"),
        ("try.hs", "import A\nmain = print (a, 1e1)"),
    ]);
    assert_prints(heddle_in(folder.path(), &["run", "try.hs"], b""), "(10,10.0)\n");
}

#[test]
fn a_faulty_description_is_named_and_ignored() {
    let folder = folder_of(&[("a.cabal", "name: a\nlibrary {"), ("Main.hs", "main = print 1")]);
    let stderr = "Warning: a.cabal is ignored: line 2: this `{` is never closed\n".into();
    assert_eq!(
        heddle_in(folder.path(), &["run", "Main.hs"], b""),
        Output { status: Some(0), stdout: "1\n".into(), stderr }
    );
}

#[test]
fn the_packages_of_one_cabal_project_see_each_other() {
    let folder = folder_of(&[
        ("cabal.project", "packages: app\n  libs/*/*.cabal"),
        ("app/app.cabal", "name: app\nexecutable app\n  main-is: Main.hs\n  build-depends: weft"),
        ("app/Main.hs", "import Weft\nmain = putStrLn weft"),
        ("libs/weft/weft.cabal", "name: weft\nlibrary\n  exposed-modules: Weft"),
        ("libs/weft/Weft.hs", "module Weft where weft = \"weft\""),
    ]);
    assert_prints(heddle_in(folder.path(), &["run", "app/Main.hs"], b""), "weft\n");
}

/// The files of a package that exposes one module, which has a hidden `Util` of its own.
fn package(module: &str, version: &str) -> [(String, String); 3] {
    let name = module.to_lowercase();
    let cabal = format!("name: {name}\nversion: {version}\nlibrary\n exposed-modules: {module}\n other-modules: Util");
    let exposed = format!("module {module} (module {module}) where\nimport Util\n{name} = Util.util");
    let hidden = format!("module Util (module Util) where util = \"{name} {version}\"");
    [(format!("{name}.cabal"), cabal), (format!("{module}.hs"), exposed), ("Util.hs".into(), hidden)]
        .map(|(file, text)| (format!("{name}-{version}/{file}"), text))
}

fn unpack(files: &[(String, String)], folder: &Path) {
    for (path, text) in files {
        let path = folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, text)).unwrap();
    }
}

fn archive(files: &[(String, String)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(flate2::write::GzEncoder::new(Vec::new(), Default::default()));
    for (path, text) in files {
        let mut header = tar::Header::new_ustar();
        header.set_size(text.len() as u64);
        builder.append_data(&mut header, path, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap().finish().unwrap()
}

const USES_BOTH: &str = "import Util\nimport Warp\nimport Weft\n\
    #if MIN_VERSION_warp(1,10,0) && !MIN_VERSION_weft(2,0,1)\nmain = print [util, warp, weft]\n#endif";

#[test]
fn packages_are_folders_or_archives_and_each_has_its_own_hidden_modules() {
    let folder = folder_of(&[("Main.hs", USES_BOTH), ("Util.hs", "module Util where util = \"mine\"")]);
    let shelf = folder.path().join("shelf");
    unpack(&[package("Warp", "1.9"), package("Warp", "1.10")].concat(), &shelf);
    std::fs::write(shelf.join("weft-2.0.tar.gz"), archive(&package("Weft", "2.0"))).unwrap();
    let wanted = "[\"mine\",\"warp 1.10\",\"weft 2.0\"]\n";
    assert_prints(heddle_in(folder.path(), &["run", "--packages", "shelf", "Main.hs"], b""), wanted);
    assert_prints(
        finish(command().args(["run", "Main.hs"]).current_dir(&folder).env("HEDDLE_PACKAGES", &shelf), b""),
        wanted,
    );

    std::fs::remove_file(folder.path().join("Util.hs")).unwrap();
    let output = heddle_in(folder.path(), &["run", "--packages", "shelf", "Main.hs"], b"");
    assert!(output.status == Some(2) && output.stderr.contains("cannot find the module `Util`"), "{output:?}");
}

#[test]
fn a_project_gets_the_version_that_it_asks_for_and_is_told_what_is_missing() {
    let cabal = "name: a\nexecutable a\n  main-is: Main.hs\n  build-depends: base, warp < 1.10";
    let folder = folder_of(&[("a/a.cabal", cabal), ("a/Main.hs", "import Warp\nmain = putStrLn warp")]);
    let output = heddle_in(folder.path(), &["run", "a/Main.hs"], b"");
    assert!(output.status == Some(2) && output.stderr.contains("`cabal get -d DIR warp`"), "{output:?}");
    unpack(&[package("Warp", "1.9"), package("Warp", "1.10")].concat(), &folder.path().join("shelf"));
    assert_prints(heddle_in(folder.path(), &["run", "--packages", "shelf", "a/Main.hs"], b""), "warp 1.9\n");
}

#[test]
fn a_package_that_is_at_hand_is_not_asked_for_again() {
    let folder = folder_of(&[("Main.hs", "import Safe.Misspelt")]);
    unpack(&package("Safe", "0.3"), folder.path());
    let output = heddle_in(folder.path(), &["run", "--packages", ".", "Main.hs"], b"");
    assert!(output.stderr.contains("cannot find the module `Safe.Misspelt`"), "{output:?}");
}

#[test]
fn a_damaged_archive_is_named() {
    let folder = folder_of(&[("Main.hs", "import Weft\nmain = putStrLn weft")]);
    let whole = archive(&package("Weft", "2.0"));
    for bytes in [&whole[..whole.len() - 4], &whole[..40], b"<html>404</html>"] {
        std::fs::write(folder.path().join("weft-2.0.tar.gz"), bytes).unwrap();
        let output = heddle_in(folder.path(), &["run", "--packages", ".", "Main.hs"], b"");
        assert!(
            output.status == Some(2) && output.stderr.contains("weft-2.0.tar.gz is ignored: it is cut"),
            "{output:?}"
        );
    }
}

/// The book's page on projects lists them.
fn real_packages() -> PathBuf {
    Path::new(&std::env::var("PACKAGE_SOURCES").expect("PACKAGE_SOURCES names a folder")).canonicalize().unwrap()
}

#[test]
#[ignore = "needs the sources of other people's packages, in the folder that PACKAGE_SOURCES names"]
fn programs_on_real_packages_print_what_ghc_prints() {
    let sources = real_packages();
    test_each(haskell_files("tests/packages"), |file| {
        let wanted = Output { status: Some(0), stdout: beside(file, "stdout").unwrap(), stderr: String::new() };
        // The second run is from the cache.
        for _ in 0..2 {
            let output = finish(command().args(["run", "--packages"]).args([&sources, file]), b"");
            if output != wanted {
                return Err(format!("{output:?}"));
            }
        }
        Ok(())
    });
}

#[test]
#[ignore = "needs the sources of other people's packages, in the folder that PACKAGE_SOURCES names"]
fn the_search_sees_inside_real_packages() {
    let search = |words: &str, file: &Path| {
        finish(command().args(words.split(' ')).arg("--packages").arg(real_packages()).arg(file), b"")
    };
    let program = |name: &str| root().join("tests/packages").join(name).with_extension("hs");
    for name in ["stm-chans", "concurrent-extra", "auto-update", "monad-par-io"] {
        assert_eq!(search("verify", &program(name)).status, Some(0), "{name}");
    }
    assert_eq!(search("verify --delays last", &program("resource-pool")).status, Some(0));
    let refused = search("verify", &program("monad-par"));
    assert!(refused.status == Some(2) && refused.stderr.contains("`unsafePerformIO`"), "{refused:?}");

    // Two writers that hold only the read lock can lose an update.
    let racy = std::fs::read_to_string(program("concurrent-extra")).unwrap().replace("withWrite", "withRead");
    let found = search("check", &folder_of(&[("Main.hs", &racy)]).path().join("Main.hs"));
    assert!(found.stdout.contains("with 2 outcomes"), "{found:?}");
}
