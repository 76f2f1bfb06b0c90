//! The flags that decide which problem a graph's file stands for. `verify` takes them too.

use crate::coloring::Reading;

#[derive(clap::Args)]
#[group(id = "graph")]
pub(in crate::cli) struct ReadingArgs {
    /// Colour the edges, so that those at one vertex differ
    #[arg(long)]
    edges: bool,
    /// Count the edges between two vertices as one
    #[arg(long)]
    merge_parallel: bool,
    /// Make vertices differ if a path of at most D edges joins them
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u32).range(1..))]
    distance: Option<u32>,
    /// Drop edges from a vertex to itself
    #[arg(long)]
    ignore_loops: bool,
    /// The first row of a table names the columns, or gives the sizes
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row of a table is an edge
    #[arg(long)]
    no_header: bool,
    /// Make the regions of a map differ even if they meet only at a point
    #[arg(long)]
    corners: bool,
    /// Name the regions of a map by this property [default: an obvious name, id or position]
    #[arg(long, value_name = "PROPERTY")]
    name: Option<String>,
    /// Colour this object of a TopoJSON file
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
}

impl ReadingArgs {
    pub(in crate::cli) fn reading(&self, format: Option<String>) -> Reading {
        let Self { edges, merge_parallel, distance, ignore_loops, corners, .. } = *self;
        let header = (self.header || self.no_header).then_some(self.header);
        let (name, layer) = (self.name.clone(), self.layer.clone());
        Reading {
            corners,
            name,
            layer,
            edges,
            merge_parallel,
            distance,
            ignore_loops,
            format,
            header,
            ..Reading::default()
        }
    }
}
