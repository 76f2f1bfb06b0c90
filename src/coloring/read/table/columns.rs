//! What the names of a table's columns say about them.

/// Words that tell the two ends of an edge wherever their columns stand.
const ENDS: [(&str, &str); 17] = [
    ("source", "target"),
    ("source", "dest"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "nbr"),
    ("from", "to"),
    ("origin", "dest"),
    ("origin", "destination"),
    ("focal", "neighbor"),
    ("node", "neighbor"),
    ("vertex", "neighbor"),
    ("id", "neighbor"),
    ("von", "nach"),
    ("quelle", "ziel"),
];
/// Words that may tell the two ends, or any other two things. The last is the third of a kind.
const PAIRS: [[&str; 3]; 10] = [
    ["start", "end", ""],
    ["tail", "head", ""],
    ["left", "right", ""],
    ["parent", "child", ""],
    ["first", "second", "third"],
    ["1", "2", "3"],
    ["0", "1", "2"],
    ["a", "b", "c"],
    ["i", "j", "k"],
    ["u", "v", ""],
];
/// Words that may go with an end and add nothing, as in `source_node_id`.
const PLAIN: [&str; 5] = ["id", "node", "vertex", "name", "label"];
/// What is measured of an edge or a vertex.
const MEASURES: [&str; 24] = [
    "weight",
    "w",
    "value",
    "cost",
    "length",
    "distance",
    "dist",
    "count",
    "capacity",
    "score",
    "time",
    "timestamp",
    "date",
    "year",
    "type",
    "color",
    "colour",
    "x",
    "y",
    "lat",
    "lon",
    "lng",
    "latitude",
    "longitude",
];
/// Names of a column that numbers the rows.
const INDICES: [&str; 12] =
    ["id", "index", "idx", "no", "nr", "row", "edge", "edgeid", "key", "fid", "objectid", "x"];
/// Those who have a list of things that must differ.
const OWNERS: [&str; 5] = ["student", "pupil", "candidate", "learner", "attendee"];

/// The name of a column as words in lower case: `FromNodeId` and `from_node_id` are alike.
#[derive(PartialEq)]
pub(super) struct Name(Vec<String>);

impl Name {
    pub(super) fn new(field: &str) -> Self {
        let (mut spaced, mut last) = (String::new(), ' ');
        for c in field.chars().take(100) {
            if (last.is_lowercase() && c.is_uppercase()) || last.is_numeric() != c.is_numeric() {
                spaced.push(' ');
            }
            spaced.push(if c.is_alphanumeric() { c } else { ' ' });
            last = c;
        }
        let spaced = spaced.to_lowercase().replace("neighbour", "neighbor");
        Self(spaced.split_whitespace().map(String::from).collect())
    }

    fn has(&self, words: &[&str]) -> bool {
        self.0.iter().any(|word| words.contains(&&**word))
    }

    /// Whether it is `word` and at most plain words, in the singular or plural.
    fn is(&self, word: &str) -> bool {
        let joined = self.0.concat();
        let rest =
            joined.strip_prefix(word).or(joined.strip_suffix(word).filter(|_| word.len() > 3));
        rest.is_some_and(|rest| ["", "s", "nodeid"].contains(&rest) || PLAIN.contains(&rest))
    }

    /// Whether the two differ only in one word, which is `a` here and `b` there.
    fn pairs_with(&self, other: &Self, a: &str, b: &str) -> bool {
        let mut differences = self.0.iter().zip(&other.0).filter(|(own, other)| own != other);
        self.0.len() == other.0.len()
            && differences.next().is_some_and(|(own, other)| own == a && other == b)
            && differences.next().is_none()
    }

    pub(super) fn is_measure(&self) -> bool {
        self.has(&MEASURES)
    }

    /// As pandas and R call the column of row numbers.
    pub(super) fn is_unnamed(&self) -> bool {
        self.0.first().is_none_or(|word| word == "unnamed")
    }

    pub(super) fn is_index(&self) -> bool {
        self.is_unnamed() || INDICES.contains(&&*self.0.concat())
    }

    pub(super) fn is_owner(&self) -> bool {
        OWNERS.iter().any(|owner| self.is(owner))
    }

    /// Whether it could hardly be the name of a vertex.
    pub(super) fn is_heading(&self) -> bool {
        self.is_owner()
            || self.has(&["neighbor", "neighbors", "adjacent", "borders", "exams", "courses"])
            || PLAIN.contains(&&*self.0.concat())
    }

    pub(super) fn describes_a_vertex(&self) -> bool {
        self.is_measure()
            || self.has(&["label", "group", "class", "cluster", "community", "degree"])
    }

    pub(super) fn is_list(&self) -> bool {
        self.has(&["neighbors", "targets", "borders"])
    }
}

/// The columns that are plainly named as the two ends.
pub(super) fn ends(names: &[Name]) -> Option<[usize; 2]> {
    let exact = ENDS.iter().find_map(|(from, to)| {
        let [a, b] = [from, to].map(|word| names.iter().position(|name| name.is(word)));
        Some([a?, b?]).filter(|[a, b]| a != b)
    });
    exact.or_else(|| ENDS.iter().find_map(|(from, to)| find_pair(names, from, to)))
}

/// The pairs of columns whose names go together and have no third, such as `u` and `v`.
pub(super) fn pairs(names: &[Name]) -> Vec<[usize; 2]> {
    let pairs = PAIRS.iter().filter_map(|[a, b, third]| {
        let exact = || {
            Some([
                names.iter().position(|name| name.is(a))?,
                names.iter().position(|name| name.is(b))?,
            ])
        };
        let pair = find_pair(names, a, b).or_else(exact)?;
        (!names.iter().any(|name| names[pair[0]].pairs_with(name, a, third))).then_some(pair)
    });
    pairs.collect()
}

/// Whether two names count on, as `Exam 1` and `Exam 2` do.
pub(super) fn are_in_sequence(first: &Name, second: &Name) -> bool {
    PAIRS.iter().any(|[a, b, _]| first.pairs_with(second, a, b))
}

fn find_pair(names: &[Name], a: &str, b: &str) -> Option<[usize; 2]> {
    let mut firsts = names.iter().enumerate().filter(|(_, name)| !name.is_measure());
    firsts.find_map(|(at, name)| {
        Some([at, names.iter().position(|other| name.pairs_with(other, a, b))?])
    })
}
