"""Streams of small graphs from nauty, one large graph in each format, and large maps."""

import gzip
import json
import math
import random
import shlex
from collections.abc import Callable, Iterator

from harness import Bench, Table, megabytes, seconds

Edges = list[tuple[int, int]]
CONNECTED_GRAPHS = {8: 11_117, 9: 261_080}
ORDERS = [100_000, 1_000_000]
REGIONS = [10_000, 100_000]
# The formats that their content alone does not tell.
NAMED = {"groups of two": "groups", "SIF": "sif"}


def lines(pattern: str, edges: Edges) -> str:
    return "".join(pattern.format(a + 1, b + 1) for a, b in edges)


def sparse6(order: int, edges: Edges) -> str:
    width, current, bits = (order - 1).bit_length(), 0, [f"{order:036b}"]
    for high, low in sorted((max(edge), min(edge)) for edge in edges):
        if high > current:
            bits.append(f"1{high:0{width}b}" if high > current + 1 else "")
        bits.append(f"{int(high == current + 1)}{low:0{width}b}")
        current = high
    text = "".join(bits)
    return ":~~" + "".join(chr(63 + int(text[at : at + 6].ljust(6, "1"), 2)) for at in range(0, len(text), 6))


def each(pattern: str, order: int) -> str:
    return "".join(pattern.format(vertex + 1) for vertex in range(order))


def neighbors(order: int, edges: Edges) -> list[list[int]]:
    """Numbered from 1, and each once."""
    lists: list[list[int]] = [[] for _ in range(order)]
    for a, b in {(min(edge), max(edge)) for edge in edges}:
        lists[a].append(b + 1)
        lists[b].append(a + 1)
    return lists


def by_vertex(pattern: str, order: int, edges: Edges) -> str:
    """A row for each vertex: {0} is its number, {1} its degree and {2} its neighbours."""
    lists = enumerate(neighbors(order, edges), 1)
    return "".join(pattern.format(vertex, len(own), " ".join(map(str, own))) for vertex, own in lists)


def metis(order: int, edges: Edges) -> str:
    return f"{order} {len({frozenset(edge) for edge in edges})}\n" + by_vertex("{2}\n", order, edges)


def graphml(order: int, edges: Edges) -> str:
    body = each('<node id="{}"/>\n', order) + lines('<edge source="{}" target="{}"/>\n', edges)
    return f"<graphml><graph>\n{body}</graph></graphml>\n"


def gexf(order: int, edges: Edges) -> str:
    nodes, links = each('<node id="{0}" label="v{0}"/>\n', order), lines('<edge source="{}" target="{}"/>\n', edges)
    return f"<gexf><graph><nodes>\n{nodes}</nodes><edges>\n{links}</edges></graph></gexf>\n"


def gml(order: int, edges: Edges) -> str:
    return "graph [\n" + each("node [ id {} ]\n", order) + lines("edge [ source {} target {} ]\n", edges) + "]\n"


def node_link(order: int, edges: Edges) -> str:
    nodes, links = each('{{"id": {}}},', order), lines('{{"source": {}, "target": {}}},', edges)
    return f'{{"nodes": [{nodes[:-1]}], "links": [{links[:-1]}]}}'


def market(order: int, edges: Edges) -> str:
    banner = "%%MatrixMarket matrix coordinate pattern general"
    return f"{banner}\n{order} {order} {len(edges)}\n" + lines("{} {}\n", edges)


def under_heads(head: str, row: str, order: int, edges: Edges) -> str:
    """A head with each vertex and its number of later neighbours, and then a row for each of them."""
    later = ((vertex, [n for n in own if n > vertex]) for vertex, own in enumerate(neighbors(order, edges), 1))
    return "".join(head.format(vertex, len(own)) + "".join(map(row.format, own)) for vertex, own in later)


def leda(order: int, edges: Edges) -> str:
    links = lines("{} {} 0 |{{}}|\n", edges)
    return f"LEDA.GRAPH\nvoid\nvoid\n-2\n{order}\n" + "|{}|\n" * order + f"{len(edges)}\n{links}"


FORMATS: dict[str, Callable[[int, Edges], str]] = {
    "DIMACS": lambda order, edges: f"p edge {order} {len(edges)}\n" + lines("e {} {}\n", edges),
    "sparse6": sparse6,
    "edge list": lambda _, edges: lines("{} {}\n", edges),
    "CSV of names": lambda _, edges: "source,target\n" + lines("v{},v{}\n", edges),
    "DOT of names": lambda _, edges: "graph {\n" + lines("  v{} -- v{};\n", edges) + "}\n",
    "TOML": lambda _, edges: "edges = [\n" + lines("[{}, {}],\n", edges) + "]\n",
    "GraphML": graphml,
    "GraphML, gzipped": graphml,
    "GEXF with labels": gexf,
    "GML": gml,
    "node-link JSON": node_link,
    "Pajek": lambda order, edges: f"*Vertices {order}\n*Edges\n" + lines("{} {}\n", edges),
    "METIS": metis,
    "Matrix Market": market,
    "adjacency lists": lambda order, edges: by_vertex("{0} {2}\n", order, edges),
    "GAL": lambda order, edges: f"{order}\n" + by_vertex("{0} {1}\n{2}\n", order, edges),
    "GWT": lambda order, edges: f"0 {order} layer ID\n" + lines("{} {} 1\n", edges),
    "multiline lists": lambda order, edges: under_heads("{} {}\n", "{} {{}}\n", order, edges),
    "lists in brackets": lambda _, edges: "[" + lines("[{}, {}],\n", edges)[:-2] + "]\n",
    "SIF": lambda _, edges: lines("{} pp {}\n", edges),
    "TGF": lambda order, edges: each("{0} v{0}\n", order) + "#\n" + lines("{} {}\n", edges),
    "LGL": lambda order, edges: under_heads("# {}\n", "{}\n", order, edges),
    "LEDA": leda,
    "UCINET DL": lambda order, edges: f"dl n={order} format=edgelist1\ndata:\n" + lines("{} {}\n", edges),
    "groups of two": lambda _, edges: lines("{} {}\n", edges),
}


def streams(bench: Bench) -> Iterator[Table]:
    rows = []
    for order, count in CONNECTED_GRAPHS.items():
        for threads in (1, 2):
            if not bench.wants(f"geng {order} threads={threads}"):
                continue
            geng, binary = bench.apt("nauty-geng", "nauty"), shlex.quote(str(bench.binary))
            sample = bench.measure(["sh", "-c", f"{geng} -cq {order} | {binary} color - --json --threads {threads}"])
            rows.append([str(order), f"{count:,}", str(threads), seconds(sample), megabytes(sample)])
    if rows:
        note = "`nauty-geng -cq N | varietal color - --json`, the time of the whole pipeline."
        yield Table("All connected graphs", ["Vertices", "Graphs", "Threads", "Time", "Peak"], rows, note)


def random_edges(order: int) -> Edges:
    choose = random.Random(order).randrange
    starts = (choose(order) for _ in range(3 * order))
    return [(a, (a + choose(1, order)) % order) for a in starts]


def formats(bench: Bench) -> Iterator[Table]:
    rows = {name: [name] for name in FORMATS if bench.wants(name)}
    if not rows:
        return
    for order in ORDERS:
        edges = random_edges(order)
        for name, row in rows.items():
            path = bench.write("graph", FORMATS[name](order, edges))
            if name.endswith("gzipped"):
                path.write_bytes(gzip.compress(path.read_bytes(), compresslevel=1))
            flags = ["--format", NAMED[name]] if name in NAMED else []
            sample = bench.measure([bench.binary, "color", path, "-k", "6", "--json", *flags])
            row += [seconds(sample), megabytes(sample)]
    header = ["Format", *(title for order in ORDERS for title in (f"{order:,} vertices", "Peak"))]
    note = "Random graphs with three edges for each vertex: read, coloured with 6 colours, and printed."
    yield Table("Large graphs in each format", header, list(rows.values()), note)


def bricks(count: int) -> Iterator[list[list[float]]]:
    """A slanted wall, rounded to six places. No two courses list the same points along their joint."""
    side = math.isqrt(count)
    for number in range(count):
        course, place = divmod(number, side)
        left = place + course % 2 / 2
        corners = [(left + dx, course + dy) for dx, dy in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))]
        yield [[round((3 * x - y) / 97, 6), round((x + 3 * y) / 97, 6)] for x, y in corners]


def geojson(count: int) -> str:
    shapes = ({"type": "Polygon", "coordinates": [ring]} for ring in bricks(count))
    features = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in shapes]
    return json.dumps({"type": "FeatureCollection", "features": features})


def topojson(count: int) -> str:
    wall = {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[n]]} for n in range(count)]}
    return json.dumps({"type": "Topology", "objects": {"wall": wall}, "arcs": list(bricks(count))})


def maps(bench: Bench) -> Iterator[Table]:
    table = []
    for name, write in (("GeoJSON", geojson), ("TopoJSON", topojson)):
        if bench.wants(name):
            paths = (bench.write("map", write(count)) for count in REGIONS)
            samples = [bench.measure([bench.binary, "color", path, "-k", "6", "--json"]) for path in paths]
            table.append([name, *(cell for sample in samples for cell in (seconds(sample), megabytes(sample)))])
    if table:
        header = ["Format", *(title for count in REGIONS for title in (f"{count:,} regions", "Peak"))]
        note = "A slanted brick wall with rounded corners, where two thirds of the borders are not listed alike."
        yield Table("Large maps", header, table, note)


def run(bench: Bench) -> Iterator[Table]:
    yield from streams(bench)
    yield from formats(bench)
    yield from maps(bench)
