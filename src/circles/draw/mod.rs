//! Pictures to scale: one panel for each figure, or for each corona of each set of radii.

mod contour;
mod labels;
mod panel;
mod scene;
mod sector;

use panel::Panel;
use scene::Scene;

use super::{Kind, Solution};
use crate::svg::{Font, Svg};

const MOST_PANELS: usize = 24;

pub(super) fn draw(problem: &Kind, solutions: &[Solution]) -> Option<String> {
    let scenes = |(number, solution): (usize, &Solution)| match problem {
        Kind::Figure(figure) => {
            let title = (solutions.len() > 1).then(|| format!("Figure {number}"));
            vec![Scene::of_figure(figure, solution, title)]
        }
        Kind::Packing(packing) => packing
            .coronas
            .iter()
            .map(|corona| Scene::of_corona(packing, corona, solution))
            .collect(),
    };
    let mut scenes: Vec<Scene> =
        (1..).zip(solutions).flat_map(scenes).take(MOST_PANELS + 1).collect();
    let is_cut = scenes.len() > MOST_PANELS;
    scenes.truncate(MOST_PANELS);
    let (side, columns) = match scenes.len() {
        0 => return None,
        1 => (520.0, 1),
        2 | 4 => (380.0, 2),
        3 | 5 | 6 | 9 => (300.0, 3),
        _ => (260.0, 4),
    };
    // All panels share one scale, unless that would leave some too small to read.
    let extents = || scenes.iter().map(Scene::extent);
    let (least, greatest) = (extents().fold(f64::MAX, f64::min), extents().fold(0.0, f64::max));
    let extent = |scene: &Scene| if greatest <= 3.0 * least { greatest } else { scene.extent() };
    let panels: Vec<Panel> =
        scenes.iter().map(|scene| Panel::new(scene, side, extent(scene))).collect();
    let width = panels.iter().map(Panel::width).fold(0.0, f64::max);
    let row_height = |row: &[Panel]| row.iter().map(Panel::picture_height).fold(0.0, f64::max);
    let caption_height = |row: &[Panel]| row.iter().map(Panel::caption_height).fold(0.0, f64::max);
    let height: f64 = panels.chunks(columns).map(|row| row_height(row) + caption_height(row)).sum();
    let whole = (width * columns as f64, height + if is_cut { 30.0 } else { 0.0 });
    let mut svg = Svg::new(
        whole.0,
        whole.1,
        if matches!(problem, Kind::Figure(_)) { "Circles" } else { "Coronas" },
    );
    let mut top = 0.0;
    for row in panels.chunks(columns) {
        for (column, panel) in row.iter().enumerate() {
            panel.paint(&mut svg, (column as f64 * width, top), (width, row_height(row)));
        }
        top += row_height(row) + caption_height(row);
    }
    if is_cut {
        svg.text(
            (whole.0 / 2.0, top + 10.0),
            &format!("Only the first {MOST_PANELS} are drawn."),
            Font::new(14.0),
        );
    }
    Some(svg.finish())
}
