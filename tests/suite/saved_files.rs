//! Files as people save them, and text as they paste it.

use crate::harness::{Output, command, finish, heddle_in, heddle_on, root};

const HASKELL: &str = "\
-- Café, by Zoë
import Data.IORef
main = do
        total <- newIORef (1 +
                2)
        readIORef total >>= print
        putStrLn \"caf\\233\"
";

fn literate() -> String {
    format!("Café.\n\n{}", HASKELL.lines().map(|line| format!("> {line}\n")).collect::<String>())
}

fn litmus() -> String {
    let text = std::fs::read_to_string(root().join("examples/litmus/store-buffering.litmus")).unwrap();
    text.replacen("{", "(* Café, by Zoë *)\n{", 1)
}

/// The ways of saving a text that must not change what it means.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("CRLF", windows.clone().into()),
        ("UTF-16 from Notepad", utf16(&format!("\u{FEFF}{windows}"), u16::to_le_bytes)),
        ("UTF-16, big-endian", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("Latin-1", text.chars().map(|character| character as u8).collect()),
        ("tabs", text.replace("        ", "\t").into()),
        ("no final newline", text.trim_end().into()),
        ("spaces at the ends of lines", text.replace('\n', "  \n").into()),
        ("no-break spaces", text.replace(' ', "\u{A0}").into()),
    ]
}

fn savings_of_a_file(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    savings(text).into_iter().chain([("a #! line", format!("#!/usr/bin/env heddle\n{text}").into())]).collect()
}

/// Saves the files in a folder with an awkward name, and gives heddle the first.
fn outcome(files: &[(&str, &[u8])], arguments: &[&str]) -> Output {
    let top = tempfile::tempdir().unwrap();
    let folder = top.path().join("Mes devoirs d'été");
    std::fs::create_dir(&folder).unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    let mut command = command();
    finish(command.current_dir(&top).args(arguments).arg(format!("Mes devoirs d'été/{}", files[0].0)), b"")
}

/// What was printed. Nothing else may be said, but for GHC's warning about tabs.
fn printed<'o>(output: &'o Output, way: &str) -> &'o str {
    let complaints = Vec::from_iter(output.stderr.lines().filter(|line| line.starts_with(char::is_alphabetic)));
    let expected = Vec::from_iter((way == "tabs").then_some("Warning: this file is laid out with tabs [-Wtabs]"));
    assert_eq!(complaints, expected, "with {way}");
    &output.stdout
}

#[test]
fn haskell_means_the_same_however_it_is_saved() {
    for (name, text) in [("Main.hs", HASKELL.to_owned()), ("Main.lhs", literate()), ("MAIN.LHS", literate())] {
        for (way, bytes) in savings_of_a_file(&text) {
            let output = outcome(&[(name, &bytes)], &["run"]);
            // As in GHC, a literate file's tabs are spaces by the time that it is read, and get no warning.
            let way = if way == "tabs" && name != "Main.hs" { "literate tabs" } else { way };
            assert_eq!(printed(&output, way), "3\ncafé\n", "{name} with {way}");
        }
    }
}

#[test]
fn so_does_a_litmus_test() {
    let check = |bytes: &[u8]| outcome(&[("sb.litmus", bytes)], &["check", "--json", "--model", "tso"]);
    let plain = check(litmus().as_bytes());
    assert!(plain.stdout.contains("\"Sometimes\""), "{plain:?}");
    for (way, bytes) in savings_of_a_file(&litmus()) {
        assert_eq!(check(&bytes), plain, "with {way}");
    }
}

#[test]
fn so_do_imported_and_included_files() {
    let main = b"{-# LANGUAGE CPP #-}\n#include \"size.h\"\nimport Other\nmain = print (SIZE + other)\n";
    let (header, module) = ("/* Café */\n#define SIZE 40\n", "-- Café\nmodule Other where\nother =\n        2\n");
    for ((way, header), (_, module)) in savings(header).iter().zip(&savings(module)) {
        let output = outcome(&[("Main.hs", main), ("size.h", header), ("Other.hs", module)], &["run"]);
        assert_eq!(printed(&output, way), "42\n", "with {way}");
    }
}

#[test]
fn so_does_a_session_that_is_piped_in() {
    for (way, bytes) in savings("-- Café\n:{\nf n =\n        n + 1\n:}\n:type f\nfmap (f . read) getLine\n41\nit\n") {
        let output = heddle_in(root(), &[""; 0], &bytes);
        assert_eq!(printed(&output, way), "f :: Num a => a -> a\n42\n42\n", "with {way}");
    }
}

#[test]
fn so_does_a_schedule() {
    let file = "examples/litmus/store-buffering.litmus";
    let report = heddle_in(root(), &["check", "--json", "--model", "tso", file], b"").stdout;
    let first = &serde_json::from_str::<serde_json::Value>(&report).unwrap()["outcomes"][0];
    let (start, end) = first["schedule"].as_str().unwrap().split_at(10);
    let output = heddle_in(root(), &["run", "--replay", &format!("\u{FEFF}{start}\r\n  {end}\r\n"), file], b"");
    assert_eq!(output.stdout, first["stdout"].as_str().unwrap(), "{}", output.stderr);
}

#[test]
fn a_trace_quotes_the_source_however_it_is_saved() {
    let text = std::fs::read_to_string(root().join("examples/litmus/store-buffering.hs")).unwrap();
    for (way, bytes) in savings(&format!("-- Café\n{text}")) {
        let report = outcome(&[("Main.hs", &bytes)], &["check", "--model", "tso"]).stdout.replace('\u{A0}', " ");
        assert!(report.contains("seen <- readIORef x"), "with {way}: {report}");
    }
}

#[test]
fn the_locale_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let source = "import System.Environment\nmain = getLine >>= \\l -> getArgs >>= \\[a] -> putStrLn (reverse (\"é→\" ++ l ++ a))";
    std::fs::write(folder.path().join("Été.hs"), source).unwrap();
    for locale in ["C", "POSIX", "en_US.ISO-8859-1", "tr_TR.UTF-8", "nonsense"] {
        let mut command = command();
        let output =
            finish(command.current_dir(&folder).env("LC_ALL", locale).args(["run", "Été.hs", "ßü"]), "λø\n".as_bytes());
        assert_eq!((output.stdout.as_str(), output.stderr.as_str()), ("üßøλ→é\n", ""), "under {locale}");
    }
}

#[test]
fn each_character_from_a_pdf_is_named_with_its_replacement() {
    let pastes = [
        ("putStrLn “hi”", "curly double quote", "\""),
        ("putStrLn \"hi”", "curly double quote", "\""),
        ("print ’a’", "curly single quote", "'"),
        ("print (7 ‘div‘ 2)", "curly opening quote", "' or `"),
        ("print (3 − 1)", "minus sign", "-"),
        ("print (3 – 1)", "en dash", "-"),
        ("do { x <− getLine; print x }", "minus sign", "-"),
        ("print 1 — a comment", "em dash", "--"),
        ("print [1…3]", "ellipsis", ".."),
        ("print (2 ∗ 3)", "asterisk", "*"),
        ("print (2 ˆ 3)", "circumflex", "^"),
        ("print (2 ≤ 3)", "`≤`", "<="),
        ("(print ∘ succ) 1", "`∘`", "."),
        ("print (map (λx → x) [1])", "`λ`", "\\"),
        ("print (ﬁlter odd [1])", "ligature", "fi"),
        ("print (foldl’ (+) 0 [1])", "curly single quote", "'"),
    ];
    for (code, name, replacement) in pastes {
        let errors = heddle_on(format!("main = {code}\n"), &["run"]).stderr;
        assert!(errors.contains(name) && errors.contains(&format!("replace it with {replacement}")), "{errors}");
    }
    assert_eq!(heddle_on("main = putStrLn \"“a” – b\" -- it’s — fine\n", &["run"]).stdout, "“a” – b\n");
}

#[test]
fn so_is_one_in_a_litmus_test() {
    for (ascii, typeset) in [("/\\", "∧"), ("-", "−")] {
        let text =
            litmus().replace("$1,(x)", "$-1,(x)").replace("store-", "").replace("--", "").replace(ascii, typeset);
        let errors = outcome(&[("sb.litmus", text.as_bytes())], &["check"]).stderr;
        assert!(
            errors.contains(&format!("`{typeset}`")) && errors.contains(&format!("replace it with {ascii}")),
            "{errors}"
        );
    }
}

#[test]
fn a_string_in_a_legacy_encoding_is_refused_and_not_guessed() {
    let errors = heddle_on(b"main = putStrLn \"caf\xE9\"\n", &["run"]).stderr;
    assert!(errors.contains("Main.hs:1:21") && errors.contains("UTF-8"), "{errors}");
}

#[test]
fn columns_count_characters_and_the_mark_stands_under_the_fault() {
    let errors = heddle_on("main = putStrLn (\"é日本😀\" ++ nothing)\n", &["run"]).stderr;
    assert!(errors.contains("Main.hs:1:28"), "{errors}");
    // The last three characters of the string are each two cells wide.
    assert!(errors.contains(&format!("│ {}───┬───", " ".repeat(27 + 3))), "{errors}");
    let laid_out = "main = do print \"日本\" >> do print 1\n                           print 2\n";
    assert_eq!(heddle_on(laid_out, &["run"]).stdout, "\"\\26085\\26412\"\n1\n2\n");
}

#[test]
fn a_literate_file_is_warned_of_tabs_only_in_a_code_environment() {
    for (way, text) in [
        ("a tab after a bird track", "> main = do\n> \tprint 1\n"),
        ("tabs in prose", "> main = do\n\n\tSome \tprose.\n\n>   print 1\n"),
        ("tabs", "\\begin{code}\nmain = do\n\tprint 1\n\\end{code}\n"),
    ] {
        assert_eq!(printed(&outcome(&[("Main.lhs", text.as_bytes())], &["run"]), way), "1\n");
    }
}
