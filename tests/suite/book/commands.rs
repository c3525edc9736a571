//! Running the commands of a page, and refreshing their outputs.

use super::pattern::{ANY_LINES, line_matches, lines_match};
use super::{all_or_nothing, files_under, pages, read};
use crate::harness::{Output, finish, root, test_each};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

const SHELL_PROMPT: &str = "$ ";
const REJECTED: i32 = 2;

/// A folder in which one page's commands run.
struct Shell {
    folder: tempfile::TempDir,
    last_status: i32,
}

impl Shell {
    fn new() -> Self {
        let shell = Shell { folder: tempfile::tempdir().unwrap(), last_status: 0 };
        for file in files_under(&root().join("examples")) {
            shell.save(file.strip_prefix(root()).unwrap(), &fs::read(&file).unwrap());
        }
        shell
    }

    fn save(&self, name: &Path, contents: &[u8]) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(&path, contents)).unwrap();
    }

    /// Hunks are set apart by `@@`, and each must fit exactly one place.
    fn patch(&self, name: &Path, diff: &str) -> Result<(), String> {
        let mut text = format!("\n{}", read(&self.folder.path().join(name)));
        for hunk in diff.split("@@\n") {
            let without = |sign| hunk.lines().filter(move |line| !line.starts_with(sign));
            let side =
                |sign| String::from_iter(without(sign).flat_map(|line| ["\n", line.get(1..).unwrap_or("")])) + "\n";
            if text.matches(&side('+')).count() != 1 {
                return Err(format!("this does not fit exactly one place in {}:\n{hunk}", name.display()));
            }
            text = text.replace(&side('+'), &side('-'));
        }
        self.save(name, &text.as_bytes()[1..]);
        Ok(())
    }

    /// Gives stdout and stderr together, as a terminal shows them.
    fn run(&mut self, line: &str, input: &str) -> String {
        let binary = crate::harness::binary();
        let binaries = binary.parent().unwrap();
        let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap_or_default());
        let script = format!("exec 2>&1; (exit {}); {line}", self.last_status);
        let mut command = Command::new("sh");
        command.args(["-c", &script]).current_dir(&self.folder).env("PATH", path).env("HOME", self.folder.path());
        let Output { status, stdout, .. } =
            finish(command.envs(crate::harness::ISOLATION).env_remove("COLUMNS"), input.as_bytes());
        self.last_status = status.unwrap_or(-1);
        stdout
    }

    /// What a terminal shows after `command`, if the lines of `shown` that have a REPL's prompt are typed.
    fn transcribe(&mut self, command: &str, shown: &[&str]) -> String {
        let mut printed = self.run(command, "");
        let mut transcript = printed.clone();
        let mut input = String::new();
        // A piped REPL echoes nothing, so a line's answer is what one more line of input adds to the output.
        for (line, typed) in shown.iter().filter_map(|line| Some((line, typed_at_prompt(command, line)?))) {
            input += &format!("{typed}\n");
            let longer = self.run(command, &input);
            transcript += &format!("{line}\n{}", longer.strip_prefix(&printed).unwrap_or(&longer));
            printed = longer;
        }
        transcript
    }
}

fn typed_at_prompt<'a>(command: &str, line: &'a str) -> Option<&'a str> {
    let mut words = command.split(' ');
    let is_repl = words.next() == Some("heddle") && !matches!(words.next(), Some("run" | "check" | "scale"));
    let (prompt, typed) = line.split_once("> ").or_else(|| Some((line.strip_suffix('>')?, "")))?;
    let is_name = !prompt.is_empty() && prompt.chars().all(|letter| letter.is_alphanumeric() || letter == '.');
    (is_repl && is_name).then_some(typed)
}

/// The block as it ought to be.
fn true_transcript(shell: &mut Shell, block: &str) -> Result<String, String> {
    let lines = Vec::from_iter(block.lines().map(str::trim_end));
    let mut truth = Vec::new();
    for chunk in lines.chunk_by(|_, next| !next.starts_with(SHELL_PROMPT)) {
        let command = chunk[0].strip_prefix(SHELL_PROMPT).ok_or("a console block must start with `$ `")?;
        let shown = &chunk[1..];
        let transcript = shell.transcribe(command, shown);
        // A search tells of its progress only where the computer is slow.
        let printed = transcript.trim_end().lines().filter(|line| !line.ends_with("Ctrl-C shows what has been found."));
        let printed = Vec::from_iter(printed.map(str::trim_end));
        let shown_without_gap = &shown[..shown.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)];
        if lines_match(shown_without_gap, &printed) {
            truth.extend(chunk.iter().map(|line| format!("{line}\n")));
        } else if shown.contains(&ANY_LINES) {
            return Err(format!("mend the output of `{command}` by hand. It prints:\n{transcript}"));
        } else {
            let keep_holes = |line| *shown.iter().find(|pattern| line_matches(pattern, line)).unwrap_or(&line);
            let lines = [chunk[0]].into_iter().chain(printed.into_iter().map(keep_holes));
            truth.extend(lines.map(|line| format!("{line}\n")));
        }
    }
    Ok(truth.concat())
}

fn try_unshown(shell: &mut Shell, line: &str) -> Result<(), String> {
    let words = Vec::from_iter(line.split_whitespace());
    if words.first() == Some(&"heddle") {
        let output = shell.run(line, "");
        if shell.last_status == REJECTED || !(0..=3).contains(&shell.last_status) {
            return Err(format!("`{line}` ends with status {}:\n{output}", shell.last_status));
        }
    }
    let benchmark = words.windows(2).find(|pair| pair[0] == "--bench").map(|pair| root().join("benches").join(pair[1]));
    match benchmark {
        Some(path) if !path.exists() && !path.with_extension("rs").exists() => Err(format!("no benchmark: `{line}`")),
        _ => Ok(()),
    }
}

/// Does what a block asks for, and gives what its text ought to be.
fn obey(shell: &mut Shell, info: &str, block: &str) -> Result<String, String> {
    if let Some(name) = info.strip_prefix("diff file=") {
        shell.patch(Path::new(name), block)?;
    } else if let Some((_, name)) = info.split_once(" file=") {
        shell.save(Path::new(name), block.as_bytes());
    } else if info == "console" {
        return true_transcript(shell, block);
    } else if block.lines().any(|line| line.starts_with(SHELL_PROMPT)) {
        return Err(format!("a transcript must be marked `console`:\n{block}"));
    } else if ["sh", "bash", "shell"].contains(&info) {
        block.lines().try_for_each(|line| try_unshown(shell, line))?;
    }
    Ok(block.to_owned())
}

/// The page as it ought to be, and a complaint for each block that has to change.
fn true_page(text: &str) -> Result<(String, Vec<String>), String> {
    let (mut shell, mut page, mut copied, mut stale) = (Shell::new(), String::new(), 0, Vec::new());
    for (event, range) in Parser::new(text).into_offset_iter() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let fenced = text[range.clone()].trim_end();
        let inside = range.start + fenced.find('\n').unwrap() + 1..range.start + fenced.rfind('\n').unwrap() + 1;
        let line = text[..inside.start].lines().count();
        let truth = obey(&mut shell, &info, &text[inside.clone()]).map_err(|why| format!("line {line}: {why}"))?;
        if truth != text[inside.clone()] {
            stale.push(format!("line {line} is stale; REFRESH=1 rewrites it to:\n{truth}"));
        }
        page.extend([&text[copied..inside.start], &truth]);
        copied = inside.end;
    }
    Ok((page + &text[copied..], stale))
}

#[test]
fn every_command_prints_what_its_page_shows() {
    test_each(pages(), |page| match true_page(&read(page))? {
        (truth, stale) if !stale.is_empty() && env::var_os("REFRESH").is_some() => {
            fs::write(page, truth).map_err(|error| error.to_string())
        }
        (_, stale) => all_or_nothing(stale),
    });
}

#[test]
fn a_wrong_page_is_caught_and_mended() {
    let page = |answer| format!("```console\n$ heddle\nheddle> 1 + 1\n{answer}\nheddle> 'a'\n'a'\n```\n");
    let (truth, stale) = true_page(&page(3)).unwrap();
    assert_eq!((truth, stale.len()), (page(2), 1));
    assert!(true_page("```sh\nheddle run missing.hs\n```\n").is_err());
    assert!(true_page("```text\n$ heddle\n```\n").is_err());
}
