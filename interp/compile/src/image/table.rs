//! A map from names to bytes that is searched where it lies, with no decoding.
//!
//! It is laid out as a count, the end of each key and of each value, the sorted keys, and then the values. The keys
//! stand together so that a search touches few pages of the executable.

use std::cmp::Ordering;

const WORD: usize = size_of::<u32>();

#[derive(Clone, Copy, Default)]
pub struct Table<'a> {
    /// Where each key and each value ends.
    ends: &'a [[[u8; WORD]; 2]],
    keys: &'a [u8],
    values: &'a [u8],
}

impl<'a> Table<'a> {
    /// `bytes` must come from [`Table::encode`].
    pub fn new(bytes: &'a [u8]) -> Self {
        let Some((count, rest)) = bytes.split_first_chunk() else { return Table::default() };
        let (ends, rest) = rest.split_at(offset(*count) * 2 * WORD);
        let ends = ends.as_chunks().0.as_chunks().0;
        let (keys, values) = rest.split_at(ends.last().map_or(0, |&[key, _]| offset(key)));
        Table { ends, keys, values }
    }

    pub fn encode<Value: AsRef<[u8]>>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Vec<u8> {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.sort_by_key(|&(key, _)| key);
        let word = |number: usize| u32::try_from(number).expect("an image is smaller than 4 GiB").to_le_bytes();
        let (mut ends, mut keys, mut values) = (word(entries.len()).to_vec(), Vec::new(), Vec::new());
        for (key, value) in &entries {
            keys.extend(key.as_bytes());
            values.extend(value.as_ref());
            ends.extend([word(keys.len()), word(values.len())].as_flattened());
        }
        [ends, keys, values].concat()
    }

    pub fn get(self, key: &str) -> Option<&'a [u8]> {
        let (mut low, mut high) = (0, self.ends.len());
        while low < high {
            let middle = low.midpoint(high);
            let (found, value) = self.entry(middle);
            match found.cmp(key.as_bytes()) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Some(value),
            }
        }
        None
    }

    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        (0..self.ends.len()).filter_map(move |index| str::from_utf8(self.entry(index).0).ok())
    }

    fn entry(self, index: usize) -> (&'a [u8], &'a [u8]) {
        let [key_start, value_start] = index.checked_sub(1).map_or([0, 0], |before| self.ends[before].map(offset));
        let [key_end, value_end] = self.ends[index].map(offset);
        (&self.keys[key_start..key_end], &self.values[value_start..value_end])
    }
}

fn offset(word: [u8; WORD]) -> usize {
    u32::from_le_bytes(word) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_holds_exactly_what_was_encoded() {
        let bytes = Table::encode([("map", "one"), ("++", ""), ("mapM", "three")]);
        let table = Table::new(&bytes);
        assert_eq!(table.keys().collect::<Vec<_>>(), ["++", "map", "mapM"]);
        let found = ["++", "map", "mapM", "ma", "zip"].map(|key| table.get(key));
        assert_eq!(found, [Some(&b""[..]), Some(b"one"), Some(b"three"), None, None]);
    }

    #[test]
    fn an_empty_table_holds_nothing() {
        assert_eq!(Table::new(&Table::encode::<&str>([])).get(""), None);
    }
}
