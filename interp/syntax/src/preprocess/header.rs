//! What the flags and the pragmas before a file's first token ask for.

use crate::Options;
use crate::lexer::{block_comment_length, prefix_while};
use std::ops::Range;

pub enum Setting<'a> {
    Extension(&'a str),
    /// A name, perhaps with parameters, and its body.
    Macro(&'a str, &'a str),
    /// A whole flag, such as `-Wall`.
    Warning(&'a str),
}

/// Each setting with its place. Those of flags come first, and are placed at the start of the file.
pub fn settings<'a>(code: &'a str, options: &Options<'a>) -> Vec<(Setting<'a>, Range<usize>)> {
    let mut found: Vec<_> = options.flags.iter().filter_map(|flag| Some((of_flag(flag)?, 0..0))).collect();
    for pragma in pragmas(code) {
        let lines = pragma.lines().filter(|line| !line.starts_with('#'));
        let lines = lines.map(|line| line.split_once("--").map_or(line, |(before, _)| before));
        let words = lines.flat_map(|line| line.split([' ', '\t', '\u{A0}']));
        // The commas of `-DMAX(a,b)=…` part nothing.
        let words = words.flat_map(|word| word.split(move |it| it == ',' && !word.starts_with("-D")));
        let mut words = words.filter(|word| !word.is_empty());
        let keyword = words.next().unwrap_or_default().to_ascii_uppercase();
        for word in words {
            let setting = match keyword.as_str() {
                "LANGUAGE" => Some(Setting::Extension(word)),
                "OPTIONS_GHC" | "OPTIONS" => of_flag(word),
                _ => None,
            };
            let start = word.as_ptr().addr() - code.as_ptr().addr();
            found.extend(setting.map(|setting| (setting, start..start + word.len())));
        }
    }
    found
}

/// `None` for a flag that heddle ignores.
fn of_flag(flag: &str) -> Option<Setting<'_>> {
    if let Some(definition) = flag.strip_prefix("-D") {
        let (name, body) = definition.split_once('=').unwrap_or((definition, "1"));
        return Some(Setting::Macro(name, body));
    }
    if crate::Concerns::NONE.set(flag).is_some() {
        return Some(Setting::Warning(flag));
    }
    Some(Setting::Extension(match flag {
        "-cpp" => "CPP",
        "-fglasgow-exts" => "ScopedTypeVariables",
        "-fno-implicit-prelude" => "NoImplicitPrelude",
        "-fno-monomorphism-restriction" => "NoMonomorphismRestriction",
        "-fallow-overlapping-instances" => "OverlappingInstances",
        _ => flag.strip_prefix("-X")?,
    }))
}

/// The insides of the pragmas before the first token.
fn pragmas(code: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), code.trim_start());
    loop {
        let length = if rest.starts_with("--") || rest.starts_with('#') {
            prefix_while(rest, |character| character != '\n').len()
        } else if rest.starts_with("{-")
            && let Some(length) = block_comment_length(rest)
        {
            length
        } else {
            return found;
        };
        found.extend(rest[..length].strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}")));
        rest = rest[length..].trim_start();
    }
}
