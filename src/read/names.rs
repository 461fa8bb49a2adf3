//! Vertex names: numbering them as they appear, ordering them, and finding them again.

use std::borrow::Cow;
use std::cmp::Ordering;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexSet;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::context::Context;
use super::error::quoted;
use crate::graph::{Labels, Vertex, vertices};
use crate::present::counted;

pub const NO_BREAK_SPACE: char = '\u{a0}';

/// Distinct names, numbered from 0 in order of appearance.
#[derive(Default)]
pub struct Names {
    all: IndexSet<Box<str>, RandomState>,
    /// The number of each name that is a small number itself. Most ids are, and this spares them a hash.
    of_id: Vec<Option<u32>>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let by_id = plain_number(name).and_then(|id| *self.of_id.get(id as usize)?);
        by_id.or_else(|| self.all.get_index_of(name).map(|index| index as u32))
    }

    pub fn number(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let number = self.all.insert_full(name.into()).0 as u32;
            if let Some(id) = plain_number(name).filter(|&id| id / 16 <= number + 64) {
                self.of_id.resize(self.of_id.len().max(id as usize + 1), None);
                self.of_id[id as usize] = Some(number);
            }
            number
        })
    }

    pub fn get(&self, number: u32) -> &str {
        &self.all[number as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.all.iter().map(AsRef::as_ref)
    }

    pub fn into_vec(self) -> Vec<Box<str>> {
        self.all.into_iter().collect()
    }
}

/// Labels for distinct names. Consecutive numbers are not stored.
pub fn labels(names: Vec<Box<str>>) -> Labels {
    let first = names.first().and_then(|name| plain_number(name));
    let counts_up = |&first: &u32| {
        (u64::from(first)..)
            .zip(&names)
            .all(|(n, name)| plain_number(name).map(u64::from) == Some(n))
    };
    match first.filter(counts_up) {
        Some(first) => Labels::Numbered { first, count: names.len() },
        None => Labels::Named(names),
    }
}

fn plain_number(name: &str) -> Option<u32> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}

/// One label for each name. An empty name becomes its position, and a repeat "name (2)".
pub fn distinct_labels<'a>(
    given: impl Iterator<Item = Cow<'a, str>>,
    context: &mut Context,
) -> Labels {
    let mut names = Names::default();
    names.all.reserve(given.size_hint().0);
    let mut copies = HashMap::<usize, usize>::default();
    let (mut repeats, mut example) = (0, None);
    for (index, name) in given.enumerate() {
        let name = if name.is_empty() { (index + 1).to_string().into() } else { name };
        let (original, mut is_new) = names.all.insert_full(name.as_ref().into());
        repeats += usize::from(!is_new);
        while !is_new {
            let copy = copies.entry(original).and_modify(|copy| *copy += 1).or_insert(2);
            let renamed = format!("{name} ({copy})");
            example.get_or_insert_with(|| quoted(&renamed));
            is_new = names.all.insert(renamed.into());
        }
    }
    if let Some(example) = example {
        context.notice(format!("{} numbered, as in {example}", counted(repeats, "repeated name")));
    }
    labels(names.into_vec())
}

/// A cell without the one apostrophe that keeps a spreadsheet from running it as a formula.
pub fn unguarded(cell: &str) -> &str {
    let is_guarded =
        |rest: &&str| rest.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@']);
    cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell)
}

/// A name from a table: trimmed, and with its accents composed.
pub fn cleaned(name: &str) -> Cow<'_, str> {
    let name = name.trim();
    if name.is_ascii() || (is_nfc(name) && !name.contains(NO_BREAK_SPACE)) {
        return name.into();
    }
    name.nfc().map(|c| if c == NO_BREAK_SPACE { ' ' } else { c }).collect::<String>().into()
}

/// Orders runs of digits by value and letters without regard to case: a2, A3, a10.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn split_number(text: &[u8]) -> (&[u8], &[u8]) {
        let (digits, rest) = text.split_at(text.iter().take_while(|c| c.is_ascii_digit()).count());
        (&digits[digits.iter().take_while(|&&digit| digit == b'0').count()..], rest)
    }
    // Names often start alike. A number must still be seen whole.
    let same = &a.as_bytes()[..a.bytes().zip(b.bytes()).take_while(|(x, y)| x == y).count()];
    let start = same.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1);
    let (mut left, mut right) = (&a.as_bytes()[start..], &b.as_bytes()[start..]);
    while let ([x, left_rest @ ..], [y, right_rest @ ..]) = (left, right) {
        let order;
        if x.is_ascii_digit() && y.is_ascii_digit() {
            let (x, y);
            ((x, left), (y, right)) = (split_number(left), split_number(right));
            order = (x.len(), x).cmp(&(y.len(), y));
        } else {
            order = x.to_ascii_lowercase().cmp(&y.to_ascii_lowercase());
            (left, right) = (left_rest, right_rest);
        }
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| a.cmp(b))
}

/// Sorts items by the [`natural_order`] of their names, and quickly if those are all numbers.
pub fn sort_naturally<'n>(items: &mut [usize], name: impl Fn(usize) -> &'n str) {
    match items.iter().all(|&item| plain_number(name(item)).is_some()) {
        true => items.sort_by_cached_key(|&item| plain_number(name(item))),
        false => items.sort_unstable_by(|&a, &b| natural_order(name(a), name(b))),
    }
}

/// Points out two names that are probably one place typed in two ways.
pub fn notice_near_twins(names: &[Box<str>], context: &mut Context) {
    const MOST_CHECKED: usize = 10_000;
    let mut seen = HashMap::default();
    // Single letters in both cases are usually meant.
    for name in names.iter().take(MOST_CHECKED).filter(|name| name.len() > 2) {
        let mut key = name.to_lowercase();
        if !key.is_ascii() {
            key = key.nfkc().collect();
        }
        key.retain(|c| !c.is_whitespace());
        if let Some(twin) = seen.insert(key.trim_end_matches('.').to_owned(), name) {
            let (twin, name) = (quoted(twin), quoted(name));
            return context.notice(format!("{twin} and {name} are kept as two vertices"));
        }
    }
}

/// Finds a graph's vertices by the labels that another file gives.
pub struct Lookup<'a> {
    labels: &'a Labels,
    named: HashMap<Cow<'a, str>, Vertex>,
}

impl<'a> Lookup<'a> {
    pub fn new(labels: &'a Labels) -> Self {
        let mut named = HashMap::default();
        if let Labels::Named(names) = labels {
            let pairs = || names.iter().zip(vertices(names.len()));
            named.extend(pairs().map(|(name, vertex)| (Cow::Borrowed(&**name), vertex)));
            // A table cleans its names, and an export spells out what its format cannot hold.
            let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric());
            for (name, vertex) in pairs().filter(|(name, _)| !is_plain(name)) {
                let shown = labels.shown(vertex);
                let in_xml =
                    shown.replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
                for form in [shown, in_xml.into(), cleaned(unguarded(name.trim()))] {
                    if *form != **name {
                        named.entry(form).or_insert(vertex);
                    }
                }
            }
        }
        Self { labels, named }
    }

    pub fn find(&self, label: &str) -> Option<Vertex> {
        match *self.labels {
            Labels::Numbered { first, count } => {
                let index = label.parse::<u32>().ok()?.checked_sub(first)?;
                ((index as usize) < count).then_some(Vertex(index))
            }
            Labels::Named(_) => self.named.get(label).copied(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_inside_names_sort_by_value() {
        let sorted = ["02", "2", "10", "A", "a", "a2", "A3", "a10", "a10b", "b", "서울"];
        let mut names = sorted;
        names.reverse();
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(names, sorted);
    }
}
