//! Small random changes to a text, of the kinds that a slip of the hand makes. The fuzz targets use this too.

const STRANGERS: &str = "( ) [ ] { } , ; ` ' \" \\ = | -> <- => :: .. @ ~ ! _ - . : $ # {- -} -- () [] 0 1.5 'c' \"s\" \
    a m x A Int IO Maybe Eq Monad id undefined let in do of where case if then else forall data newtype type class \
    instance deriving import infixl é λ “ − \t \n 99999999999999999999";

/// SplitMix64, so that a seed means the same for ever.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound.max(1) as u64) as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Lower,
    Upper,
    Digit,
    Operator,
    Space,
    Other,
}

fn class(text: &str) -> Class {
    match text.chars().next().unwrap_or(' ') {
        'a'..='z' | '_' => Class::Lower,
        'A'..='Z' => Class::Upper,
        '0'..='9' => Class::Digit,
        first if "!#$%&*+./<=>?@^|-~:".contains(first) => Class::Operator,
        first if first.is_whitespace() => Class::Space,
        _ => Class::Other,
    }
}

fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let continues = |rest: &str| match class(text) {
            Class::Lower | Class::Upper => matches!(class(rest), Class::Lower | Class::Upper | Class::Digit),
            own => own != Class::Other && class(rest) == own,
        };
        let mut ends = text.char_indices().map(|(index, _)| index).filter(|&index| index >= first.len_utf8());
        let (word, rest) = text.split_at(ends.find(|&index| !continues(&text[index..])).unwrap_or(text.len()));
        words.push(word);
        text = rest;
    }
    words
}

/// Most changes put a word in the place of one of its own class, so that the text still parses.
pub fn mutated(text: &str, seed: u64) -> String {
    let mut dice = Dice(seed);
    let is_by_line = dice.below(5) == 0;
    let mut parts = if is_by_line { text.split_inclusive('\n').collect() } else { words(text) };
    let places: Vec<usize> = (0..parts.len()).filter(|&index| !parts[index].trim().is_empty()).collect();
    let Some(&here) = places.get(dice.below(places.len())) else { return "x".into() };
    let alike: Vec<usize> = places.iter().copied().filter(|&other| class(parts[other]) == class(parts[here])).collect();
    let (there, strangers) = (alike[dice.below(alike.len())], Vec::from_iter(STRANGERS.split(' ')));
    match dice.below(10) {
        0 | 1 => parts[here] = "",
        2 => parts.swap(here, there),
        3 => _ = parts.splice(here..here, [parts[there], if is_by_line { "" } else { " " }]),
        4 => parts[here] = strangers[dice.below(strangers.len())],
        5 => _ = parts.splice(here..here, [strangers[dice.below(strangers.len())], " "]),
        _ => parts[here] = parts[there],
    }
    parts.concat()
}
