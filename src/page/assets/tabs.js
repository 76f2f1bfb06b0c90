// What each tab offers. An option has the name of its field in the library's request.

/**
 * @typedef {{name: string, label: string, type: "checkbox" | "number" | "text", job?: string}} Option
 * @typedef {{file: string, label: string, job?: string, options?: Record<string, unknown>}} Example
 * @typedef {object} Tab
 * @property {string} id
 * @property {string} title
 * @property {string} hint
 * @property {Record<string, string>} jobs Each job's label. An option with `job` is for that one alone.
 * @property {Option[]} options
 * @property {Example[]} examples
 * @property {Record<string, unknown>} [always] Options of every call.
 * @property {boolean} [certifies]
 * @property {boolean} [hasBoard]
 */

const explain = { name: "explain", label: "Explain", type: "checkbox" };

/** @type {Tab[]} */
export const TABS = [
  {
    id: "graph",
    title: "Graph or map",
    hint: "Type, paste or drop a graph or a map: DOT, an edge list, CSV, GraphML, GeoJSON and more.",
    jobs: { color: "Colour" },
    certifies: true,
    options: [
      { name: "colors", label: "Colours", type: "number" },
      { name: "edges", label: "Colour the edges", type: "checkbox" },
      { name: "count", label: "Count", type: "checkbox" },
      explain,
    ],
    examples: [
      { file: "graphs/south-america.dot", label: "South America" },
      { file: "graphs/island.geojson", label: "A map in GeoJSON" },
      { file: "graphs/petersen.dot", label: "The Petersen graph", options: { count: true } },
      { file: "graphs/exams.toml", label: "An exam timetable" },
      { file: "graphs/groetzsch.col", label: "No three colours", options: { colors: 3 } },
    ],
  },
  {
    id: "sudoku",
    title: "Sudoku",
    hint: "Type, paste or drop a grid, a TOML puzzle or an f-puzzles link. Change clues on the board.",
    jobs: { sudoku: "Solve" },
    certifies: true,
    hasBoard: true,
    always: { board: true, candidates: true },
    options: [
      { name: "count", label: "Count", type: "checkbox" },
      { name: "redundant", label: "Clues that can go", type: "checkbox" },
      { name: "why", label: "Why none", type: "checkbox" },
      explain,
    ],
    examples: [
      { file: "puzzles/sudoku/classic.txt", label: "Classic" },
      { file: "puzzles/sudoku/four.txt", label: "Four by four", options: { explain: true } },
      { file: "puzzles/sudoku/jigsaw.toml", label: "Jigsaw" },
      { file: "puzzles/sudoku/killer.toml", label: "Killer" },
      { file: "puzzles/sudoku/lines.toml", label: "Lines and arrows" },
      { file: "puzzles/sudoku/sandwich-link.txt", label: "An f-puzzles link" },
      { file: "puzzles/sudoku/broken.toml", label: "Why is it broken?", options: { why: true } },
    ],
  },
  {
    id: "figure",
    title: "Figure",
    hint: "Describe circles, lines and polygons in TOML. The figure is redrawn as you type.",
    jobs: { circles: "Solve" },
    options: [
      { name: "digits", label: "Digits", type: "number" },
      { name: "tile", label: "Tile the plane", type: "checkbox" },
      explain,
    ],
    examples: [
      { file: "puzzles/circles/quarter-circles.toml", label: "Between two quarter circles" },
      { file: "puzzles/circles/triangle.toml", label: "A triangle by its sides" },
      { file: "puzzles/circles/corner-square.toml", label: "The answer as a formula" },
      { file: "puzzles/circles/sangaku.toml", label: "A sangaku" },
      { file: "puzzles/circles/malfatti.toml", label: "Malfatti's circles" },
      { file: "puzzles/circles/three-sizes.toml", label: "Discs of three sizes", options: { tile: true } },
    ],
  },
  {
    id: "equations",
    title: "Equations",
    hint: "Type, paste or drop polynomial equations and inequalities, one a line.",
    jobs: { solve: "Solutions", basis: "Gröbner basis" },
    options: [
      { name: "complex", label: "Complex too", type: "checkbox", job: "solve" },
      { name: "extrema", label: "Extrema of", type: "text", job: "solve" },
      { name: "digits", label: "Digits", type: "number", job: "solve" },
      { name: "order", label: "Order", type: "text", job: "basis" },
      { ...explain, job: "basis" },
    ],
    examples: [
      { file: "puzzles/systems/ladder.poly", label: "The ladder and the box" },
      { file: "puzzles/systems/sphere.poly", label: "Extrema on a sphere", options: { extrema: "x*y + z" } },
      { file: "puzzles/ideals/two-cubics.poly", label: "A basis, step by step", job: "basis", options: { explain: true } },
    ],
  },
];
