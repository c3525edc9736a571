//! What `.cabal` files and `package.yaml` files mean.

use heddle_project::Description;
use heddle_project::description::{Component, Dependency};
use heddle_project::version::Version;

const CABAL: &str = include_str!("samples/shapes.cabal");
const HPACK: &str = include_str!("samples/package.yaml");

fn strings(words: &str) -> Vec<String> {
    words.split_whitespace().map(str::to_owned).collect()
}

fn shapes() -> Description {
    let dependency = |package: &str, range: &str| Dependency { package: package.into(), range: range.into() };
    let shared = Component {
        language: Some("GHC2021".into()),
        extensions: strings("LambdaCase OverloadedStrings"),
        dependencies: vec![dependency("base", ">=4.9 && <5")],
        ..Component::default()
    };
    let mut library = Component {
        is_library: true,
        source_folders: vec!["src".into(), "more sources".into()],
        exposed_modules: strings("Shapes Shapes.Circle"),
        other_modules: strings("Paths_shapes"),
        flags: strings("-DNEW -DSIDES=4"),
        ..shared.clone()
    };
    library.dependencies.push(dependency("safe", "==0.3.*"));
    let executable = Component { source_folders: strings("app"), main_file: Some("draw.hs".into()), ..shared };
    let version = Version(vec![0, 2, 1]);
    Description { name: "shapes".into(), version, data_folder: "data".into(), components: vec![library, executable] }
}

#[test]
fn a_cabal_file_and_its_hpack_twin_mean_the_same() {
    assert_eq!(Description::from_cabal(CABAL), Ok(shapes()));
    assert_eq!(Description::from_hpack(HPACK), Ok(shapes()));
}

fn library_flags(body: &str) -> Vec<String> {
    Description::from_cabal(body).unwrap().components.remove(0).flags
}

#[test]
fn braces_may_stand_for_indentation() {
    let text = "Library {\nCpp-Options: -DA\nif os(windows) { cpp-options: -DB } else {\n cpp-options: -DC\n}\n}";
    assert_eq!(library_flags(text), ["-DA", "-DC"]);
    assert_eq!(library_flags("library\n{\n\tif impl(ghc == {9.0.2})\n\t{\n\t\tcpp-options: -DA\n\t}\n}"), ["-DA"]);
}

#[test]
fn the_oldest_format_has_no_sections() {
    assert_eq!(library_flags("Name: old\nExposed-Modules: Old\nGHC-Options: -cpp"), ["-cpp"]);
}

#[test]
fn an_automatic_flag_is_turned_to_suit_the_bundled_packages() {
    let text = "library\n if flag(old)\n  build-depends: base < 3\n  cpp-options: -DOLD\nflag old\n default: True\n";
    assert_eq!(library_flags(text), [""; 0]);
    assert_eq!(library_flags(&format!("{text} manual: True")), ["-DOLD"]);
}

#[test]
fn a_faulty_description_names_the_line_and_the_cause() {
    let cabal = |text: &str| Description::from_cabal(text).unwrap_err().to_string();
    assert_eq!(cabal("name: a\nlibrary\n  import: b"), "line 3: no common stanza above is named `b`");
    assert_eq!(cabal("library\n  else\n    a: b"), "line 2: this `else` follows no `if`");
    assert_eq!(cabal("\nlibrary {"), "line 2: this `{` is never closed");
    assert!(cabal("library\n  if flag(x)\n    a: b").starts_with("line 2: `flag(x)` is no condition"));
    assert!(cabal("library\n  hs-source-dirs src").starts_with("line 2: `hs-source-dirs` starts no section"));
    let hpack = |text: &str| Description::from_hpack(text).unwrap_err().to_string();
    assert_eq!(hpack("name: a\nlibrary:\n  when:\n    main: b"), "line 4: this `when` has no `condition`");
    assert!(hpack("name: a\nlibrary: [").starts_with("line "));
    assert!(hpack("library: !include other.yaml").contains("`!include`"));
}

#[test]
fn small_files_that_expand_without_bound_are_refused() {
    let stanzas = (1..40).map(|level| format!("common c{level}\n import: c{0}, c{0}\n", level - 1));
    let text = format!("common c0\n cpp-options: -DA\n{}", stanzas.collect::<String>());
    assert!(Description::from_cabal(&text).unwrap_err().message.contains("over 200000 parts"));
    let anchors = (1..20).map(|n| format!("_{n}: &a{n} {{condition: true, when: [*a{0}, *a{0}, *a{0}]}}\n", n - 1));
    let text = format!("_0: &a0 {{condition: true}}\n{}when: *a19", anchors.collect::<String>());
    assert!(Description::from_hpack(&text).unwrap_err().message.contains("over 200000 parts"));
    assert!(Description::from_cabal(&"if true {".repeat(9999)).unwrap_err().message.contains("50 deep"));
    assert!(Description::from_cabal(&format!("library\n if {}true\n  a: b", "!".repeat(99_999))).is_err());
    assert!(Description::from_hpack(&"- ".repeat(99_999)).unwrap_err().message.contains("50 deep"));
}

#[test]
fn a_description_with_any_piece_cut_out_is_read_or_refused() {
    for (text, parse) in [(CABAL, Description::from_cabal as fn(&str) -> _), (HPACK, Description::from_hpack)] {
        for (start, length) in (0..text.len()).flat_map(|start| [(start, 1), (start, 7), (start, text.len())]) {
            let cut = [&text[..start], &text[text.len().min(start + length)..]].concat();
            assert!(parse(&cut).err().is_none_or(|error| error.line <= cut.lines().count() + 1), "{cut}");
        }
    }
}
