//! Expanding CPP's macros. It works on tokens, and what a macro yields has the place of its use.

use super::directives::{self, Event, Macro, Macros, Unit};
use crate::lexer::{self, Token, TokenKind};
use crate::{Extensions, Symbol, SyntaxError, SyntaxErrorKind};

const MAX_YIELDED_TOKENS: usize = 1_000_000;
const MAX_DEPTH: usize = 200;

pub fn expand(unit: &Unit, extensions: Extensions) -> Result<Vec<Token>, SyntaxError> {
    Expander { macros: directives::predefined(), extensions, expanding: Vec::new(), yielded: 0 }.unit(unit)
}

struct Expander {
    macros: Macros,
    extensions: Extensions,
    /// A macro is not expanded within itself.
    expanding: Vec<Symbol>,
    yielded: usize,
}

impl Expander {
    fn unit(&mut self, unit: &Unit) -> Result<Vec<Token>, SyntaxError> {
        let tokens = lexer::lex(&unit.active, unit.file, self.extensions)?;
        let (mut rest, end) = tokens.split_at(tokens.len() - 1);
        let mut output = Vec::new();
        for (offset, event) in &unit.events {
            let before;
            (before, rest) = rest.split_at(rest.partition_point(|token| token.span.start < *offset));
            output.extend(self.expand(before, 0)?);
            match event {
                Event::Define(name, meaning) => directives::define(&mut self.macros, name, meaning.as_ref()),
                Event::Include(unit) => {
                    output.extend(self.unit(unit)?.into_iter().filter(|token| token.kind != TokenKind::End))
                }
            }
        }
        output.extend(self.expand(rest, 0)?);
        output.extend_from_slice(end);
        Ok(output)
    }

    fn meaning(&self, token: &Token) -> Option<(Symbol, Macro)> {
        let TokenKind::Name(_, _, name) = token.kind else { return None };
        self.macros
            .get(name.as_str())
            .filter(|_| !self.expanding.contains(&name))
            .map(|meaning| (name, meaning.clone()))
    }

    fn expand(&mut self, mut tokens: &[Token], depth: usize) -> Result<Vec<Token>, SyntaxError> {
        let mut output = Vec::new();
        while let Some((token, rest)) = tokens.split_first() {
            tokens = rest;
            let call = self.meaning(token).and_then(|(name, meaning)| match meaning.parameters {
                None => Some((name, meaning, Vec::new())),
                Some(_) => Some((name, meaning, take_arguments(&mut tokens)?)),
            });
            let Some((name, meaning, arguments)) = call else {
                output.push(token.clone());
                continue;
            };
            let mut replacement = self.substitute(token, &meaning, &arguments, depth)?;
            join_neighbours(token, &mut replacement, tokens.first());
            self.expanding.push(name);
            output.extend(self.expand(&replacement, depth + 1)?);
            self.expanding.pop();
        }
        Ok(output)
    }

    fn substitute(
        &mut self,
        site: &Token,
        meaning: &Macro,
        arguments: &[&[Token]],
        depth: usize,
    ) -> Result<Vec<Token>, SyntaxError> {
        let problem = |message: &str| SyntaxErrorKind::Preprocessor(message.to_owned()).at(site.span);
        let parameters = meaning.parameters.as_deref().unwrap_or_default();
        if parameters.len() != arguments.len() {
            return Err(problem("this macro is given the wrong number of arguments"));
        }
        let body = lexer::lex(&meaning.body, site.span.file, self.extensions);
        let mut replacement = Vec::new();
        for token in body.map_err(|error| error.kind.at(site.span))? {
            let before = replacement.len();
            match parameters.iter().position(|parameter| token.is(parameter)) {
                _ if self.yielded > MAX_YIELDED_TOKENS || depth > MAX_DEPTH => {
                    return Err(problem("this macro expands to too much"));
                }
                Some(index) => replacement.extend(self.expand(arguments[index], depth + 1)?),
                None if token.kind == TokenKind::End => {}
                None => replacement.push(Token { span: site.span, ..token }),
            }
            self.yielded += 1 + replacement.len() - before;
        }
        for (index, token) in replacement.iter_mut().enumerate() {
            token.starts_line = site.starts_line && index == 0;
            token.column = site.column + index as u32;
        }
        Ok(replacement)
    }
}

/// Gives a replacement what it would have as text: the qualifier before `site`, and a pattern to mark after it.
fn join_neighbours(site: &Token, replacement: &mut [Token], next: Option<&Token>) {
    if let TokenKind::Name(_, qualifier @ Some(_), _) = site.kind
        && let Some(Token { kind: TokenKind::Name(_, unqualified @ None, _), .. }) = replacement.first_mut()
    {
        *unqualified = qualifier;
    }
    if let Some(last) = replacement.last_mut()
        && next.is_some_and(|next| next.span.start == site.span.end)
        && let Some(mark) = ["!", "~"].into_iter().find(|mark| last.is(mark))
    {
        last.kind = TokenKind::Prefix(mark);
    }
}

/// Takes `(a, b)` from the front of `tokens`, if it is there.
fn take_arguments<'t>(tokens: &mut &'t [Token]) -> Option<Vec<&'t [Token]>> {
    tokens.first().filter(|first| first.is("("))?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
    for (index, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        if depth == 0 || depth == 1 && token.is(",") {
            arguments.push(&tokens[start..index]);
            start = index + 1;
        }
        if depth == 0 {
            *tokens = &tokens[start..];
            return Some(arguments);
        }
    }
    None
}
