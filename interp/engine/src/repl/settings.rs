//! `:set` and `:unset`.

use super::command;
use crate::failure::Failure;
use heddle_syntax::Extensions;

#[derive(Default)]
pub struct Settings {
    pub shows_cost: bool,
    pub shows_types: bool,
    /// Whether a line that leaves a block open is continued, up to a blank line.
    pub joins_lines: bool,
    pub prompt: Option<String>,
    /// For `:main` with none of its own, and for `:check`, `:verify` and `:step`.
    pub arguments: Vec<String>,
}

impl Settings {
    pub fn change(&mut self, options: &str, is_on: bool, extensions: &mut Extensions) -> Result<(), Failure> {
        let words = command::words(options);
        if words.first().is_some_and(|first| first == "prompt") {
            self.prompt = (is_on && words.len() > 1).then(|| words[1..].join(" "));
            return Ok(());
        }
        if words.first().is_some_and(|first| first == "args") {
            self.arguments = if is_on { words[1..].to_vec() } else { Vec::new() };
            return Ok(());
        }
        for option in words {
            match (option.as_str(), option.strip_prefix("-X")) {
                ("+s", _) => self.shows_cost = is_on,
                ("+t", _) => self.shows_types = is_on,
                ("+m", _) => self.joins_lines = is_on,
                (_, Some(name)) => {
                    let name = if is_on { name.to_owned() } else { format!("No{name}") };
                    *extensions = extensions.set(&name).map_err(Failure::message)?;
                }
                _ => {
                    let known = "+s, +t, +m, -XExtension, args and prompt";
                    return Err(Failure::Message(format!("there is no option `{option}`; there are {known}")));
                }
            }
        }
        Ok(())
    }
}
