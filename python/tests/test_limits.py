import os
import signal
import subprocess
import sys
import threading

import networkx as nx
import pytest
import varietal

# Nobody can prove the chromatic number of this graph.
HOPELESS = nx.gnp_random_graph(200, 0.5, seed=1)


def test_a_timeout_raises_with_what_is_known():
    with pytest.raises(varietal.LimitReached, match="time limit") as stop:
        varietal.color(HOPELESS, timeout=1)
    best = stop.value.result
    assert stop.value.limit == "time" and not best.optimal
    assert all(best[a] != best[b] for a, b in HOPELESS.edges)


def test_ctrl_c_is_heard_and_other_threads_run_meanwhile():
    # The timer needs the GIL in order to send the signal.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        varietal.color(HOPELESS, timeout=60)


def test_a_memory_limit_leaves_the_interpreter_working():
    with pytest.raises(varietal.LimitReached, match="memory limit"):
        varietal.color("p edge 19000000 0", memory=200 << 20)
    assert varietal.color([(1, 2)]).colors == 2


def test_networkx_and_sympy_are_optional():
    script = (
        "import sys; sys.modules.update(networkx=None, sympy=None, numpy=None); import varietal\n"
        "print(varietal.color([(1, 2)]).colors, float(varietal.solve('2*x = 1').solutions[0]['x']))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2 0.5\n"
