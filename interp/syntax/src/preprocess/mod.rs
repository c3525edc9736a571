//! What stands between a file's text and its tokens: literate prose, header pragmas and CPP.
//!
//! Text is only ever overwritten with spaces, byte for byte, so every span indexes the original.

mod condition;
mod directives;
mod header;
mod macros;
pub mod versions;

use crate::lexer::{self, Token};
use crate::{Concerns, Extension, Extensions, FileId, Include, Options, Span, SyntaxError, SyntaxErrorKind};
use header::{Setting, settings};
use std::borrow::Cow;

/// The text, less any literate prose.
pub fn code<'a>(text: &'a str, file: FileId, options: &Options) -> Result<Cow<'a, str>, SyntaxError> {
    Ok(if options.literate { Cow::Owned(without_prose(text, file)?) } else { Cow::Borrowed(text) })
}

pub fn asks_for_cpp(code: &str, options: &Options) -> bool {
    settings(code, options).iter().any(|(setting, _)| matches!(setting, Setting::Extension("CPP")))
}

pub fn concerns(code: &str, options: &Options) -> Concerns {
    settings(code, options).into_iter().fold(Concerns::default(), |concerns, (setting, _)| match setting {
        Setting::Warning(flag) => concerns.set(flag).unwrap_or(concerns),
        _ => concerns,
    })
}

pub fn has_directives(code: &str) -> bool {
    code.lines().any(directives::is_directive)
}

/// `besides` are turned on with the extensions that the file asks for.
pub fn plain_tokens(
    code: &str,
    file: FileId,
    options: &Options,
    besides: Extensions,
) -> Result<(Vec<Token>, Extensions), SyntaxError> {
    let extensions = extensions(code, file, options)?.with_all(besides);
    Ok((lexer::lex(code, file, extensions)?, extensions))
}

pub fn cpp_tokens(
    code: &str,
    file: FileId,
    options: &Options,
    besides: Extensions,
    include: Include,
) -> Result<(Vec<Token>, Extensions), SyntaxError> {
    let macros = settings(code, options).into_iter().filter_map(|(setting, _)| match setting {
        Setting::Macro(name, body) => Some((name, body)),
        Setting::Extension(_) | Setting::Warning(_) => None,
    });
    let unit = directives::run(code, file, macros, include)?;
    let extensions = extensions(&unit.active, file, options)?.with_all(besides);
    Ok((macros::expand(&unit, extensions)?, extensions))
}

/// Appends as many spaces as `text` has bytes, but keeps its line breaks.
fn push_blank(output: &mut String, text: &str) {
    output.extend(text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
}

/// Keeps the lines after `>` or within `\begin{code}`, and CPP's directives.
fn without_prose(text: &str, file: FileId) -> Result<String, SyntaxError> {
    let mut code = String::with_capacity(text.len());
    let (mut in_block, mut has_code) = (false, false);
    for line in text.split_inclusive('\n') {
        in_block &= !line.trim_start().starts_with("\\end{code}");
        if in_block || directives::is_directive(line) {
            code.push_str(line);
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
            has_code = true;
        } else {
            push_blank(&mut code, line);
            in_block = line.trim_start().starts_with("\\begin{code}");
            has_code |= in_block;
        }
    }
    if has_code { Ok(code) } else { Err(SyntaxErrorKind::NoCode.at(Span::new(file, 0..0))) }
}

fn extensions(code: &str, file: FileId, options: &Options) -> Result<Extensions, SyntaxError> {
    let mut extensions = Extensions::default();
    for (setting, range) in settings(code, options) {
        if let Setting::Extension(name) = setting {
            extensions = extensions.set(name).map_err(|error| error.at(Span::new(file, range)))?;
        }
    }
    // The library's privileges would let a `Safe` module break every rule.
    if extensions.has(Extension::Safe) {
        extensions = extensions.without(Extension::HeddleLibrary);
    }
    Ok(if options.library { extensions.with(Extension::HeddleLibrary) } else { extensions })
}
