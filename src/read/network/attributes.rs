//! Named values for nodes or for edges. A default is stored once, however many inherit it.

use std::borrow::Cow;
use std::ops::Range;

use crate::read::names::Names;
use crate::read::number::Number;

pub type Attribute<'a> = (Cow<'a, str>, Cow<'a, str>);

/// Numbers that say how to draw a thing, or which one it is.
const NOT_DATA: &str = "penwidth fontsize arrowsize width height minlen labeldistance labelangle \
     labelfontsize size thickness color colour r g b opacity type directed multigraph hierarchic \
     version sourceport targetport headport tailport samehead sametail samearrowhead samearrowtail \
     peripheries sides margin nodesep ranksep dpi ratio pad  gid";

pub fn is_presentation(name: &str) -> bool {
    NOT_DATA.split_whitespace().any(|other| name.eq_ignore_ascii_case(other))
}

/// Takes the first of the attributes that has one of these names, in their order.
pub fn take<T>(attributes: &mut Vec<(Cow<str>, T)>, names: &[&str]) -> Option<T> {
    let index = names
        .iter()
        .find_map(|name| attributes.iter().position(|(key, _)| key.eq_ignore_ascii_case(name)))?;
    Some(attributes.remove(index).1)
}

/// The attributes of a node, of an edge, or of a statement of defaults.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Record(u32);

struct Stored {
    line: usize,
    /// Of two values with one name, the later counts.
    values: Range<usize>,
    /// An earlier record, which has the values that this one lacks.
    parent: Option<Record>,
}

#[derive(Default)]
pub struct Attributes<'a> {
    names: Names,
    values: Vec<(u32, Cow<'a, str>)>,
    records: Vec<Stored>,
}

/// What the values under one name are like.
pub struct Summary<'s> {
    pub name: &'s str,
    pub is_numeric: bool,
}

/// One attribute's value for each record.
pub struct Values<'s>(Vec<Option<&'s str>>);

impl<'s> Values<'s> {
    pub fn of(&self, record: Record) -> Option<&'s str> {
        self.0[record.0 as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &'s str> + Clone {
        self.0.iter().flatten().copied()
    }
}

impl<'a> Attributes<'a> {
    pub fn add(
        &mut self,
        line: usize,
        attributes: impl IntoIterator<Item = Attribute<'a>>,
        parent: Option<Record>,
    ) -> Record {
        let start = self.values.len();
        self.values
            .extend(attributes.into_iter().map(|(name, value)| (self.names.number(&name), value)));
        self.push(Stored { line, values: start..self.values.len(), parent })
    }

    /// The values that `record` itself states, over those of `under`.
    pub fn overlay(&mut self, record: Record, under: Option<Record>) -> Record {
        let Stored { line, values, .. } = &self.records[record.0 as usize];
        self.push(Stored { line: *line, values: values.clone(), parent: under })
    }

    fn push(&mut self, record: Stored) -> Record {
        self.records.push(record);
        Record(self.records.len() as u32 - 1)
    }

    pub fn line(&self, record: Record) -> usize {
        self.records[record.0 as usize].line
    }

    /// Each name that has a value somewhere, in order of appearance.
    pub fn summaries(&self) -> Vec<Summary<'_>> {
        const ENOUGH: usize = 1000;
        let mut tallies = vec![(0, 0); self.names.len()];
        for (name, value) in
            self.values.iter().filter(|(_, value)| !["", "null"].contains(&value.trim()))
        {
            let (all, numbers) = &mut tallies[*name as usize];
            if *all < ENOUGH {
                *all += 1;
                *numbers += usize::from(Number::parse_either(value.trim()).is_some());
            }
        }
        let summary = |(name, (all, numbers))| Summary { name, is_numeric: 2 * numbers > all };
        self.names.iter().zip(tallies).map(summary).collect()
    }

    pub fn values(&self, name: &str) -> Values<'_> {
        let wanted = self.names.find(name);
        let mut found: Vec<Option<&str>> = Vec::with_capacity(self.records.len());
        // Overlays of one statement follow each other, and share its search.
        let mut last = (0..0, None);
        for record in &self.records {
            if last.0 != record.values {
                let own = self.values[record.values.clone()]
                    .iter()
                    .rfind(|(name, _)| Some(*name) == wanted);
                last = (record.values.clone(), own.map(|(_, value)| value.trim()));
            }
            found.push(last.1.or_else(|| found[record.parent?.0 as usize]));
        }
        Values(found)
    }
}
