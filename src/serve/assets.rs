//! The page's files and its examples, which are part of the binary.

macro_rules! embedded {
    ($folder:literal: $($name:literal)*) => {
        &[$(($name, include_bytes!(concat!($folder, $name)))),*]
    };
}

type Files = &'static [(&'static str, &'static [u8])];

const PAGE: Files = embedded!("../page/assets/":
    "board.js" "call.js" "dom.js" "editor.js" "icon.svg" "index.html" "main.js" "options.js"
    "panel.js" "result.js" "solver.js" "style.css" "tabs.js"
);

/// Those that `tabs.js` names.
const EXAMPLES: Files = embedded!("../../":
    "graphs/exams.toml"
    "graphs/groetzsch.col"
    "graphs/island.geojson"
    "graphs/petersen.dot"
    "graphs/south-america.dot"
    "puzzles/circles/corner-square.toml"
    "puzzles/circles/malfatti.toml"
    "puzzles/circles/quarter-circles.toml"
    "puzzles/circles/sangaku.toml"
    "puzzles/circles/three-sizes.toml"
    "puzzles/circles/triangle.toml"
    "puzzles/ideals/two-cubics.poly"
    "puzzles/sudoku/broken.toml"
    "puzzles/sudoku/classic.txt"
    "puzzles/sudoku/four.txt"
    "puzzles/sudoku/jigsaw.toml"
    "puzzles/sudoku/killer.toml"
    "puzzles/sudoku/lines.toml"
    "puzzles/sudoku/sandwich-link.txt"
    "puzzles/systems/ladder.poly"
    "puzzles/systems/sphere.poly"
);

/// The media type and the contents of the file at `path`.
pub(super) fn find(path: &str) -> Option<(&'static str, &'static [u8])> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let (_, contents) = PAGE.iter().chain(EXAMPLES).find(|(known, _)| *known == name)?;
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        _ => "text/plain",
    };
    Some((kind, contents))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_examples_are_those_that_the_page_offers() {
        let tabs = String::from_utf8_lossy(find("/tabs.js").unwrap().1);
        let offered = tabs.split("file: \"").skip(1).map(|rest| rest.split('"').next().unwrap());
        let mut offered: Vec<_> = offered.collect();
        offered.sort_unstable();
        offered.dedup();
        assert_eq!(offered, EXAMPLES.iter().map(|(name, _)| *name).collect::<Vec<_>>());
    }
}
